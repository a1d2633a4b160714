import type { Rect, Size } from '../../../../geometry/rect.js';
import type { Samples } from '../../model/samples.js';
import type { PixelFormat } from '../format.js';

export type Bytes = Uint8Array<ArrayBuffer>;

/** A tile or strip: where in its block it goes, and its bytes by plane. */
export interface Chunk extends Rect {
  planes: Bytes[];
  maskPlanes: Bytes[];
}

/** Some neighbouring chunks, to be decoded together. */
export interface EncodedBlock extends Size {
  url: string;
  format: PixelFormat;
  maskFormat: PixelFormat | undefined;
  /** A chunk's size in the file, padding included. */
  stored: Size;
  chunks: Chunk[];
  /** The ICC profile that its colours are in. */
  profile?: Uint8Array | undefined;
}

/** One sample of a chunk's pixels: that of pixel x, y is `values[first + y * rowStep + x * step]`. */
export interface Channel {
  values: Samples | Uint8ClampedArray;
  first: number;
  step: number;
  rowStep: number;
}

export const valueAt = ({ values, first, step, rowStep }: Channel, x: number, y: number): number =>
  values[first + y * rowStep + x * step]!;

/** What one plane of a chunk should hold. */
export interface Expected extends Size {
  format: PixelFormat;
  /** Samples to a pixel. */
  count: number;
  /** The most bytes that it can take once decompressed. */
  mostBytes: number;
}

/** Gives the bytes as they would be stored with no compression, or else the samples themselves. */
export type Codec = (bytes: Bytes, expected: Expected) => Decoded | Promise<Decoded>;
export type Decoded = Uint8Array | { samples: Samples };

export type LoadCodec = () => Promise<{ decode: Codec }>;
