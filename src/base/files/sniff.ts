/** What a file is, going by its first bytes. Extensions and content types lie too often. */
export type FileKind = keyof typeof DESCRIPTIONS;

export const ascii = (bytes: Uint8Array, from: number, length: number): string =>
  String.fromCharCode(...bytes.subarray(from, from + length));

/** Text as people save it: UTF-8 or UTF-16, with or without a byte-order mark, or in the code page that XML declares. */
export const decodeUntrimmed = (bytes: Uint8Array): string => new TextDecoder(encodingOf(bytes)).decode(bytes);

export function encodingOf(bytes: Uint8Array): string {
  const [first, second] = bytes;
  // Descriptors start with an ASCII character, so in UTF-16 one of the first two bytes is 0.
  const bigEndian = first === 0xfe || (first === 0 && !!second);
  const littleEndian = first === 0xff || (second === 0 && !!first);
  const declared = /^<\?xml[^>]*encoding=["'](iso-8859-[1-9]|windows-125[0-8]|shift_jis|gbk)["']/i.exec(
    ascii(bytes, 0, 100),
  );
  return bigEndian ? 'utf-16be' : littleEndian ? 'utf-16le' : (declared?.[1] ?? 'utf-8');
}

export const decodeText = (bytes: Uint8Array): string => decodeUntrimmed(bytes).trim();

// oxlint-disable-next-line no-control-regex
const IMAGE = /^(\xff\xd8\xff|\x89PNG|GIF8|BM.{4}\0\0|RIFF.{4}WEBP|.{4}ftyp|\xff\x0a|.{4}JXL )/s;
const TIFF = /^(II[*+]\0|MM\0[*+])/;
const HTML =
  /^(<\?xml[^>]*>\s*)?(<!--.*?-->\s*){0,4}<(!doctype\s+html|html|head|body|h1|title|script|meta|div|p|br|pre)\b/is;

export function sniff(head: Uint8Array): FileKind {
  const magic = ascii(head, 0, 16);
  if (IMAGE.test(magic)) return 'image';
  if (TIFF.test(magic)) return 'tiff';
  if (magic.startsWith('PMTiles')) return 'pmtiles';
  if (magic.startsWith('\x1f\x8b')) return 'gzip';
  const text = decodeText(head.subarray(0, 1024));
  if (HTML.test(text)) return 'html';
  if (text.startsWith('<') && /<(!doctype\s+|[\w.-]+:)?svg\b/i.test(text)) return 'svg';
  if (!text) return head.length < 1024 ? 'empty' : 'text';
  return /^([<{[]|\/[/*]|```|[\w$.]+\s*\()/.test(text) ? 'text' : 'unknown';
}

const DESCRIPTIONS = {
  image: 'is an image',
  tiff: 'is a TIFF file',
  pmtiles: 'is a PMTiles archive',
  html: 'is an HTML page (perhaps a log-in page, or the server’s fallback for a wrong path)',
  svg: 'is an SVG drawing',
  gzip: 'is gzipped',
  text: 'is text',
  empty: 'is empty',
  unknown: 'is in an unknown format',
};

/** Goes on from the file's name in a message. */
export const describeKind = (kind: FileKind): string => DESCRIPTIONS[kind];
