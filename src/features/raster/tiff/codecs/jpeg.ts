import { getDecoder } from 'geotiff';
import type { Codec } from '../decode/encoded.js';
import { Compression } from '../tags.js';

/** For a JPEG whose components a browser would not hand over as they are. */
export const decode: Codec = async (bytes, { format, width, height }) => {
  const JPEGTables = format.jpegTables?.length ? format.jpegTables : undefined;
  const parameters = {
    tileWidth: width,
    tileHeight: height,
    planarConfiguration: 1,
    bitsPerSample: 8,
    predictor: 1,
    JPEGTables,
  };
  const decoder = await getDecoder(Compression.jpeg, parameters);
  return new Uint8Array(await decoder.decode(bytes.slice().buffer));
};
