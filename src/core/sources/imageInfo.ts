/** What kind of number a sample is. Other depths count as the next larger: 12 bits as `'uint16'`. */
export type SampleType = 'uint8' | 'int8' | 'uint16' | 'int16' | 'uint32' | 'int32' | 'float32' | 'float64';

/** A place in a stack of pictures: a depth and a time, each counted from 0. */
export interface Plane {
  z: number;
  t: number;
}

/** One channel, as it shows when no prop says otherwise. */
export interface ChannelInfo {
  name: string;
  /** As `#rrggbb`. */
  color: string;
  /** The values that show as black and as the full colour. */
  range: [low: number, high: number];
}

/** What `onOpen` tells of a picture. */
export interface ImageInfo {
  /** In pixels, at full size. */
  width: number;
  height: number;
  /** How many pages or series its file has. */
  images: number;
  /** How many planes it has, in depth and in time. */
  planes: Plane;
  channels: ChannelInfo[];
  sampleType: SampleType;
  /** The real width of a pixel, if the file states it. */
  metresPerPixel: number | undefined;
}

/** How to show one channel. What is left out is as the file says. */
export interface ChannelOptions {
  /** Which of the file's channels, counted from 0. */
  index: number;
  /** Any CSS colour. */
  color?: string | undefined;
  /** The values that show as black and as the full colour. */
  range?: readonly [low: number, high: number] | undefined;
  /** Lightens the middle tones when above 1, and darkens them when below. @default 1 */
  gamma?: number | undefined;
}

export type ColormapName = 'gray' | 'viridis' | 'magma' | 'inferno' | 'plasma' | 'terrain';

/** The props of `<TileLayer>` that are passed on to its source, to choose what shows. */
export interface Display {
  /** Which plane of a stack to show, counted from 0. @default the file's own, or the first */
  plane?: { z?: number | undefined; t?: number | undefined } | undefined;
  /** The channels to show, which are added together. The rest are not loaded. @default as the file says */
  channels?: readonly ChannelOptions[] | undefined;
  /** Colours a single channel by its value: a name, or CSS colours from low to high. @default none */
  colormap?: ColormapName | readonly string[] | undefined;
}
