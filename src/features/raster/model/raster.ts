import type { ChannelInfo, Plane, Pyramid, SampleType } from '../../../core/contract/index.js';
import type { Size } from '../../../geometry/rect.js';
import type { Samples } from './samples.js';

/** Values that were decoded together. They may span channels and planes. */
export interface Block {
  data: Samples;
  /** The step through `data` along each of its axes. The last two are down and across. */
  stride: number[];
  /** Not 0 for each pixel that a mask hides, laid out as one channel is. */
  hidden?: Uint8Array | undefined;
}

export interface BlockPlace {
  /** 0 is the coarsest. */
  level: number;
  column: number;
  row: number;
  channel: number;
  plane: Plane;
}

export interface LocatedBlock {
  /** The same for all places that share the block. */
  key: string;
  /** Where the channel and plane lie in it, along the axes before the last two. */
  within: number[];
  load: (signal: AbortSignal) => Promise<Block>;
}

/** Sizes and directions are as stored, before any turn. */
export interface RasterLevel extends Size {
  scale: number;
  scaleY: number;
  block: Size;
  /** Of a whole block, once decoded. */
  blockBytes: number;
}

export type StatedChannel = { [Name in keyof ChannelInfo]?: ChannelInfo[Name] | undefined };

/** One image of a file, as numbers. Each format's reader makes one, and `channels/` shows it. */
export interface Raster {
  url: string;
  /** From coarse to fine. */
  levels: RasterLevel[];
  /** As EXIF numbers it: 1 is upright. */
  orientation: number;
  sampleType: SampleType;
  noData?: number | undefined;
  /** Its blocks may hide pixels. */
  isMasked: boolean;
  /** Its values are names, which must not be averaged. */
  isLabels: boolean;
  /** What the file states of each. */
  channels: StatedChannel[];
  /** The channels to show when none are asked for. */
  shown: number[];
  /** Those are red, green and blue, so they must share a range. */
  isRgb: boolean;
  /** 256 colours of the file's own for a single channel, as red, green, blue and alpha bytes. */
  colormap?: Uint8Array | undefined;
  firstPlane: Plane;
  /** No plane lies past these. */
  mostPlanes: Plane;
  metresPerPixel: number | undefined;
  /**
   * The image as ordinary tiles, if it may be an ordinary picture. Unless that is certain, it is one only if its values
   * make good use of the range up to `fullScale`.
   */
  picture?: { open(): Pyramid; fullScale: number; isCertain: boolean } | undefined;
  /** This can take a walk through the whole file. */
  count(): Promise<{ images: number; planes: Plane }>;
  locate(place: BlockPlace): LocatedBlock;
  close(): void;
}
