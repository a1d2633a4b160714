import { TiledCanvasError } from '../../base/errors.js';

/** One way that a file's URL may be spelled. */
export interface Guess {
  url: string;
  /** The host and path that it lies under. */
  folder: string;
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
  /** While the folder is in doubt, the first file to miss searches alone, so that the others waste no more requests. */
  let searchEnded: Promise<void> | undefined;

  return async <T>(guesses: Guess[], load: (url: string) => Promise<T>): Promise<T> => {
    const hasFolders = guesses.some(({ folder }) => folder !== guesses[0]!.folder);
    let left = guesses;
    let firstError: unknown;
    let endSearch: (() => void) | undefined;
    try {
      for (;;) {
        const open = left.filter(({ family }) => !known || family === known.family);
        const guess = open.find(({ form }) => form === known?.form) ?? open[0];
        if (!guess) throw firstError;
        try {
          const result = await load(guess.url);
          known = guess;
          return result;
        } catch (error) {
          firstError ??= error;
          // Many servers leave the CORS header off their 404s.
          const isSpelling = isNotThere(error) || (error as TiledCanvasError).code === 'cors';
          if (!isSpelling && (known?.folder === guess.folder || !(error instanceof TiledCanvasError))) throw firstError;
          // Any other refusal is of the whole folder.
          left = left.filter(({ url, folder }) => (isSpelling ? url !== guess.url : folder !== guess.folder));
        }
        if (known || !hasFolders || endSearch) continue;
        if (searchEnded) await searchEnded;
        else searchEnded = new Promise((resolve) => (endSearch = resolve));
      }
    } finally {
      endSearch?.();
    }
  };
}
