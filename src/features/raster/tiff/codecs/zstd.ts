import { decodeZstd } from '../../model/zstd.js';
import type { Codec } from '../decode/encoded.js';

export const decode: Codec = (bytes, { mostBytes }) => decodeZstd(bytes, mostBytes);
