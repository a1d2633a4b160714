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
