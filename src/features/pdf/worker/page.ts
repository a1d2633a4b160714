import { premultiplied } from '../../../base/colour.js';
import { growTo, noBox, rectOf, union, type Point, type Rect } from '../../../geometry/rect.js';
import type { Block, Destination, DrawnBlock } from '../messages.js';
import type { Pdfium } from './pdfium.js';

/** FPDFBitmap_BGRx. It is drawn into a third faster than one with alpha, and its fourth byte stays as it was filled. */
const OPAQUE = 3;
const WHITE = 0xffffffff;
/** FPDF_ANNOT, and FPDF_REVERSE_BYTE_ORDER for red first. */
const FLAGS = 0x01 | 0x10;

/** One loaded page. Its units are points from the top left of the page as it is shown. */
export class PdfPage {
  readonly width: number;
  readonly height: number;
  areFontsChecked = false;
  private textHandle = 0;
  /** In the file's own space: the shown top left corner, and the way to the right and down, each over its length squared. */
  private readonly corner: Point;
  private readonly across: Point;
  private readonly down: Point;

  constructor(
    private readonly pdfium: Pdfium,
    readonly handle: number,
    readonly form: number,
  ) {
    const { api, scratch } = pdfium;
    this.width = api.FPDF_GetPageWidthF(handle);
    this.height = api.FPDF_GetPageHeightF(handle);
    if (form) api.FORM_OnAfterLoadPage(handle, form);
    const cornerAt = (x: number, y: number) => {
      api.FPDF_DeviceToPage(handle, 0, 0, 1, 1, 0, x, y, scratch, scratch + 8);
      return { x: pdfium.double(0), y: pdfium.double(1) };
    };
    const corner = (this.corner = cornerAt(0, 0));
    const towards = ({ x, y }: Point) => {
      const squared = (x - corner.x) ** 2 + (y - corner.y) ** 2;
      return { x: (x - corner.x) / squared, y: (y - corner.y) / squared };
    };
    this.across = towards(cornerAt(1, 0));
    this.down = towards(cornerAt(0, 1));
  }

  /** Its FPDF_TEXTPAGE. */
  get characters(): number {
    return (this.textHandle ||= this.pdfium.api.FPDFText_LoadPage(this.handle));
  }

  locate({ x = this.corner.x, y = this.corner.y }: Omit<Destination, 'page'>): Point {
    const { corner, across, down } = this;
    const [dx, dy] = [x - corner.x, y - corner.y];
    return { x: (dx * across.x + dy * across.y) * this.width, y: (dx * down.x + dy * down.y) * this.height };
  }

  /** The FS_RECTF that the last call left in the scratch. */
  takeRect(): Rect {
    const { pdfium } = this;
    const box = noBox();
    for (const first of [0, 2]) {
      const { x, y } = this.locate({ x: pdfium.float(first), y: pdfium.float(first + 1) });
      growTo(box, x, y);
    }
    return rectOf(box);
  }

  /** The tiles are drawn as one picture, and cut from that. */
  draw({ scale, tiles }: Block): DrawnBlock {
    const { pdfium, handle, form } = this;
    const { api } = pdfium;
    const block = tiles.reduce(union);
    const buffer = pdfium.allocate(4 * block.width * block.height);
    const bitmap = api.FPDFBitmap_CreateEx(block.width, block.height, OPAQUE, buffer, 4 * block.width);
    const pixels = (points: number) => Math.max(Math.round(points * scale), 1);
    const place = [-block.x, -block.y, pixels(this.width), pixels(this.height), 0, FLAGS] as const;
    api.FPDFBitmap_FillRect(bitmap, 0, 0, block.width, block.height, WHITE);
    api.FPDF_RenderPageBitmap(bitmap, handle, ...place);
    if (form) api.FPDF_FFLDraw(form, bitmap, handle, ...place);
    const drawn = cut(new Uint32Array(pdfium.heap.buffer, buffer, block.width * block.height), block, tiles);
    api.FPDFBitmap_Destroy(bitmap);
    pdfium.free(buffer);
    return drawn;
  }

  close(): void {
    const { api } = this.pdfium;
    if (this.textHandle) api.FPDFText_ClosePage(this.textHandle);
    if (this.form) api.FORM_OnBeforeClosePage(this.handle, this.form);
    api.FPDF_ClosePage(this.handle);
  }
}

function cut(picture: Uint32Array, block: Rect, tiles: Rect[]): DrawnBlock {
  const words = new Uint32Array(tiles.reduce((sum, { width, height }) => sum + width * height, 0));
  let start = 0;
  const colours = tiles.map(({ x, y, width, height }) => {
    const end = start + width * height;
    for (let row = 0; row < height; row++) {
      const from = (y - block.y + row) * block.width + x - block.x;
      words.set(picture.subarray(from, from + width), start + row * width);
    }
    let same = start;
    while (same < end && words[same] === words[start]) same++;
    if (same === end) return premultiplied(new Uint8Array(words.buffer, 4 * start, 4));
    start = end;
    return undefined;
  });
  return { data: new Uint8ClampedArray(words.buffer), colours };
}
