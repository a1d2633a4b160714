import { TiledCanvasError } from '../base/errors.js';

/** One way that a file's URL may be spelled. */
export interface Guess {
  url: string;
  /** What holds for all of a source's files or none, such as their folder and format. */
  family: string;
  /** What may vary from one file to the next. */
  form: string;
}

/** Whether an error is how a server says that it has no such file. Buckets say 403, and single-page apps send their page. */
function isNotThere(error: unknown): boolean {
  return (
    error instanceof TiledCanvasError &&
    (error.code === 'format' || [400, 403, 404, 410, 501].includes(error.status ?? 0))
  );
}

/** Whether a file is there. Only a clear no counts as one. */
export async function exists(load: Promise<ImageBitmap>): Promise<boolean> {
  try {
    (await load).close();
    return true;
  } catch (error) {
    if (isNotThere(error)) return false;
    throw error;
  }
}

/** Static sets stray from their formats' rules. This tries a file's spellings in turn, starting with the last that worked. */
export function createGuesser() {
  let known: Guess | undefined;

  return async <T>(guesses: Guess[], load: (url: string) => Promise<T>): Promise<T> => {
    const tried = new Set<string>();
    let firstError: unknown;
    for (;;) {
      const open = guesses.filter(({ url, family }) => !tried.has(url) && (!known || family === known.family));
      const guess = open.find(({ form }) => form === known?.form) ?? open[0];
      if (!guess) throw firstError;
      tried.add(guess.url);
      try {
        const result = await load(guess.url);
        known = guess;
        return result;
      } catch (error) {
        // Many servers leave the CORS header off their 404s.
        const hidden = (error as TiledCanvasError).code === 'cors';
        if (!isNotThere(error) && !hidden) throw firstError ?? error;
        firstError ??= error;
      }
    }
  };
}
