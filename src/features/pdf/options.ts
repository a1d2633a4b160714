import { badArgument } from '../../base/errors.js';
import { isBlob, isUrl, nameOf, type FileInput } from '../../base/files/file.js';

/** A URL, a `File` or `Blob`, or the bytes themselves. */
export type FileOrBytes = string | URL | Blob | ArrayBuffer | Uint8Array;

export interface PdfOptions {
  /** For an encrypted file. A wrong or missing one is an error with the code `password`. */
  password?: string | undefined;
  /**
   * TrueType or OpenType files, for text that would be blank because the PDF does not embed its font. Give them by the
   * font's name, with `'*'` for any other, or as a function of the name and a sample of the text. Each loads when it is needed.
   */
  fonts?:
    | Record<string, FileOrBytes>
    | ((name: string, sample: string) => FileOrBytes | undefined | Promise<FileOrBytes | undefined>)
    | undefined;
}

/** Past these, a PDF is refused. The docs state them too. */
export const PDF_LIMITS = {
  bytes: 2 ** 31 - 1,
  fontBytes: 64 * 2 ** 20,
  /** For one piece of work on one page, such as drawing it. */
  seconds: 20,
};

// Not by `instanceof`, since a test's buffer may come from another realm.
const isBytes = (value: unknown): value is ArrayBuffer | Uint8Array =>
  typeof (value as ArrayBuffer | null)?.byteLength === 'number';

export function toFileInput(name: string, input: FileOrBytes): FileInput {
  if (isUrl(input) || isBlob(input)) return input;
  if (isBytes(input)) return new File([input as BlobPart], 'The PDF');
  throw badArgument(name, 'a URL, a Blob or bytes', input);
}

/** The `key` and `name` of a source. A function of fonts is no part of the key, so that it can be written inline. */
export const identifyPdf = (input: FileOrBytes, { password, fonts }: PdfOptions = {}) => ({
  key: ['pdf', isUrl(input) ? String(input) : input, password, fontsKey(fonts)],
  name: isBytes(input) ? 'The PDF' : nameOf(input),
});

const fontsKey = (fonts: PdfOptions['fonts']) =>
  typeof fonts === 'function' ||
  Object.entries(fonts ?? {}).map(([name, file]) => [name, isUrl(file) ? String(file) : file]);

export function checkOptions({ password, fonts }: PdfOptions): void {
  if (password !== undefined && typeof password !== 'string')
    throw badArgument('A PDF’s password', 'a string', password);
  const isTable =
    typeof fonts === 'object' && !!fonts && Object.getPrototypeOf(Object.getPrototypeOf(fonts) ?? {}) === null;
  if (fonts !== undefined && typeof fonts !== 'function' && !isTable)
    throw badArgument('A PDF’s fonts', "a function, or an object such as { '*': '/font.ttf' }", fonts);
}
