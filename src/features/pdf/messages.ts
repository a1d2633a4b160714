import type { Colour } from '../../base/colour.js';
import type { Rect, Size } from '../../geometry/rect.js';

// What goes between the page and a PDF's worker.

export type Bytes = Uint8Array<ArrayBuffer>;

/** Parts of a file start at multiples of this. */
export const CHUNK = 2 ** 16;

export interface ByteRange {
  offset: number;
  length: number;
}

export interface FilePart {
  offset: number;
  bytes: Bytes;
}

/** What a worker needs before any job. */
export interface Opening {
  /** PDFium itself, gzipped and in base 64. */
  engine: string;
  url: string;
  size: number;
  password: string | undefined;
  parts: FilePart[];
}

export interface MissingFont {
  name: string;
  /** A few of the characters that would be blank. */
  sample: string;
}

/** In place of a job's output: what must be fetched before it is run again. */
export interface Lacking {
  lacks: { ranges: ByteRange[]; fonts: MissingFont[] };
}

/** What was lacking. A font that cannot be had comes with no bytes. */
export interface Supplies {
  parts: FilePart[];
  fonts: { name: string; bytes: Bytes | undefined }[];
}

/** A place in a document. `x` and `y` are in the file's own space, where it gives them. */
export interface Destination {
  page: number;
  x?: number | undefined;
  y?: number | undefined;
}

export interface Bookmark {
  title: string;
  destination: Destination | undefined;
  children: Bookmark[];
}

export interface Summary {
  count: number;
  title: string;
  isRightToLeft: boolean;
  labels: string[];
  outline: Bookmark[];
  /** Of the first page, or of all where that is cheap. A page that is damaged has none. */
  sizes: (Size | undefined)[];
}

export interface Link {
  rect: Rect;
  url?: string;
  destination?: Destination;
}

/** Parts of one page, each in pixels at `scale` to a point. */
export interface Block {
  page: number;
  scale: number;
  tiles: Rect[];
}

/** The tiles' pixels, one tile after another. Those of one colour are left out. */
export interface DrawnBlock {
  data: Uint8ClampedArray<ArrayBuffer>;
  colours: (Colour | undefined)[];
}
