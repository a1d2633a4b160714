import { fileError, type TiledCanvasError } from '../errors.js';
import { ascii } from './sniff.js';

const TO_PYRAMID = 'Convert it with libvips: vips dzsave';
const TO_OBJ = "Export it as OBJ, and show that with <MeshLayer> from 'react-tiled-canvas/mesh'.";
const TO_PAGES = "Show it with pdfPages, or one page of it with pdfSource, from 'react-tiled-canvas/pdf'.";
const STL = 'an STL model';

// oxlint-disable no-control-regex
const FORMATS: [start: RegExp, name: string, advice: string][] = [
  [/^(\0\0\0\x0cjP {2}|\xff\x4f\xff\x51)/, 'a JPEG 2000 image', `${TO_PYRAMID} in.jp2 out`],
  [/^.{4}ftyp(hei[cxms]|hev[cx]|m[is]f1(?!.{0,40}avi[fs]))/s, 'a HEIC image', `${TO_PYRAMID} in.heic out`],
  [/^.{128}DICM/s, 'a DICOM file', 'Export it as TIFF, and show that with tiffSource.'],
  [/^solid\b.*\bfacet\b/s, STL, TO_OBJ],
  [/^ply\r?\n/, 'a PLY model', TO_OBJ],
  [/^(glTF|\s*\{.*"(asset|accessors|bufferViews)"\s*:\s*[{[])/s, 'a glTF model', TO_OBJ],
];

/** A binary STL has no mark, but its triangles of 50 bytes each end in two bytes that are all alike. */
function isBinaryStl(head: Uint8Array): boolean {
  const triangles = head.length >= 134 ? new DataView(head.buffer, head.byteOffset).getUint32(80, true) : 0;
  const seen = Math.min(triangles, Math.floor((head.length - 84) / 50));
  const endOf = (triangle: number) => ascii(head, 132 + 50 * triangle, 2);
  const fitsCount =
    triangles > 0 &&
    triangles < 2 ** 27 &&
    head.length <= 84 + 50 * triangles &&
    (seen > 8 || head.length === 84 + 50 * triangles);
  return fitsCount && Array.from({ length: seen }, (_, triangle) => endOf(triangle)).every((end) => end === endOf(0));
}

/** The error for a file of a well-known format that is not read, going by its first bytes. */
export function otherFormatError(head: Uint8Array, url: string): TiledCanvasError | undefined {
  const start = ascii(head, 0, 1024);
  if (start.startsWith('%PDF-')) return fileError('format', url, `is a PDF document. ${TO_PAGES}`);
  const [, name, advice] =
    FORMATS.find(([mark]) => mark.test(start)) ?? (isBinaryStl(head) ? [start, STL, TO_OBJ] : []);
  return name ? fileError('format', url, `is ${name}, which is not supported. ${advice}`) : undefined;
}
