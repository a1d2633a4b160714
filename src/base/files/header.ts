import type { Size } from '../../geometry/rect.js';
import { ascii } from './sniff.js';

export interface ImageHeader {
  /** As stored, before any rotation. */
  size?: Size;
  /** Byte ranges that hold an EXIF orientation, and can be cut out. */
  exif: [from: number, to: number][];
  /** Of a JPEG, as EXIF numbers it: 1 is upright. */
  orientation?: number;
  /** It states colours that may not be sRGB. */
  isTagged?: boolean;
  /** The bytes stop before the image's end mark. */
  short?: boolean;
}

function readOrientation(data: DataView, start: number): number {
  const little = data.getUint8(start) === 0x49;
  const directory = start + data.getUint32(start + 4, little);
  const count = directory + 2 < data.byteLength ? data.getUint16(directory, little) : 0;
  for (let at = directory + 2; at < Math.min(directory + 12 * count, data.byteLength - 12); at += 12)
    if (data.getUint16(at, little) === 0x112) return data.getUint16(at + 8, little);
  return 1;
}

function readJpeg(bytes: Uint8Array, data: DataView, header: ImageHeader) {
  let at = 2;
  while (bytes[at] === 0xff && bytes[at + 1] !== 0xda) {
    const marker = bytes[at + 1]!;
    const end = marker === 0xff ? at + 1 : at + 2 + data.getUint16(at + 2);
    if (marker === 0xe1) header.exif.push([at, end]);
    if (ascii(bytes, at + 4, 5) === 'Exif\0') header.orientation ??= readOrientation(data, at + 10);
    if (ascii(bytes, at + 4, 11) === 'ICC_PROFILE') header.isTagged ??= !/sRGB/.test(ascii(bytes, at, 1024));
    const frame = marker >> 4 === 0xc && marker !== 0xc4 && marker !== 0xc8 && marker !== 0xcc;
    if (frame) header.size = { width: data.getUint16(at + 7), height: data.getUint16(at + 5) };
    if (frame && bytes[at + 9] === 4) header.isTagged = true;
    at = end;
  }
  header.short = bytes.findLastIndex((byte, i) => byte === 0xd9 && bytes[i - 1] === 0xff) < at;
}

function readPng(bytes: Uint8Array, data: DataView, header: ImageHeader) {
  header.size = { width: data.getUint32(16), height: data.getUint32(20) };
  header.short = true;
  for (let at = 8; ascii(bytes, at + 4, 4) !== 'IEND';) {
    const end = at + 12 + data.getUint32(at);
    if (ascii(bytes, at + 4, 4) === 'eXIf') header.exif.push([at, end]);
    if (/iCCP|cHRM|gAMA|cICP/.test(ascii(bytes, at + 4, 4))) header.isTagged = true;
    at = end;
  }
  header.short = false;
}

/**
 * Reads what matters before decoding from the start of a file. Of a damaged one, it gives what it could read.
 * A WebP is at most 16,383 pixels a side unless it is extended, and then has its size in the first chunk.
 */
export function readImageHeader(bytes: Uint8Array): ImageHeader {
  const header: ImageHeader = { exif: [] };
  const data = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const uint24 = (at: number) => data.getUint32(at - 1, true) >>> 8;
  try {
    header.short = bytes[0] === 0x52 && data.getUint32(4, true) > bytes.length;
    if (/^RIFF.*ICCP|^.{4}ftyp/s.test(ascii(bytes, 0, 40))) header.isTagged = true;
    if (bytes[0] === 0xff) readJpeg(bytes, data, header);
    else if (bytes[0] === 0x89) readPng(bytes, data, header);
    else if (ascii(bytes, 8, 8) === 'WEBPVP8X') header.size = { width: uint24(24) + 1, height: uint24(27) + 1 };
    else if (ascii(bytes, 0, 3) === 'GIF')
      header.size = { width: data.getUint16(6, true), height: data.getUint16(8, true) };
    else if (ascii(bytes, 4, 4) === 'ftyp') {
      const at = ascii(bytes, 0, 4096).indexOf('ispe');
      if (at > 0) header.size = { width: data.getUint32(at + 8), height: data.getUint32(at + 12) };
    }
  } catch {
    // The bytes ran out. If that is damage, the decoder will say so.
  }
  return header;
}
