import { listen } from '../../base/element.js';
import type { Painted } from '../../base/paintTile.js';
import { areaOf, union, type Rect } from '../../geometry/rect.js';
import type { DrawnBlock } from './messages.js';
import type { PdfFile } from './pdfFile.js';

/** In pixels. A block may always be as large as `free`. Past that, it may be so many times what was asked for, up to 64 MiB. */
const BLOCK = { free: 2 ** 21, waste: 4, most: 2 ** 24 };

interface Order {
  rect: Rect;
  resolve(tile: Painted): void;
  reject(error: unknown): void;
}

/** Tiles that are to be drawn in one call. */
interface Batch {
  scale: number;
  urgency: number;
  orders: Set<Order>;
  /** Aborts when none of them is wanted any more. */
  controller: AbortController;
}

function hasRoom({ orders }: Batch, rect: Rect): boolean {
  const rects = [...Array.from(orders, (order) => order.rect), rect];
  const asked = rects.reduce((sum, one) => sum + areaOf(one), 0);
  return areaOf(rects.reduce(union)) <= Math.min(Math.max(BLOCK.waste * asked, BLOCK.free), BLOCK.most);
}

function deliver(orders: Order[], { data, colours }: DrawnBlock): void {
  let at = 0;
  orders.forEach((order, i) => {
    const { width, height } = order.rect;
    order.resolve(colours[i] ?? { width, height, data: data.subarray(at, (at += 4 * width * height)) });
  });
}

/** Draws one page's tiles. Each call walks the whole page, so those that wait when the worker comes free are drawn together. */
export class PageTiles {
  private readonly waiting = new Set<Batch>();

  constructor(
    private readonly file: PdfFile,
    private readonly page: number,
  ) {}

  /** `rect` is in pixels, at `scale` to a point. */
  get(rect: Rect, scale: number, urgency: number, signal: AbortSignal): Promise<Painted> {
    return new Promise((resolve, reject) => {
      const order = { rect, resolve, reject };
      const suits = (one: Batch) => one.scale === scale && one.urgency === urgency && hasRoom(one, rect);
      const batch = [...this.waiting].find(suits) ?? this.begin(scale, urgency);
      batch.orders.add(order);
      listen(signal, { abort: () => (this.withdraw(order, batch), reject(signal.reason)) });
    });
  }

  private begin(scale: number, urgency: number): Batch {
    const { file, page, waiting } = this;
    const batch = { scale, urgency, orders: new Set<Order>(), controller: new AbortController() };
    let sent: Order[] = [];
    const takeBlock = () => {
      waiting.delete(batch);
      sent = [...batch.orders];
      return { page, scale, tiles: sent.map(({ rect }) => rect) };
    };
    waiting.add(batch);
    file.run('draw', takeBlock, { page, urgency, signal: batch.controller.signal }).then(
      (drawn) => deliver(sent, drawn),
      (error: unknown) => (waiting.delete(batch), batch.orders.forEach((order) => order.reject(error))),
    );
    return batch;
  }

  private withdraw(order: Order, batch: Batch): void {
    batch.orders.delete(order);
    if (batch.orders.size) return;
    this.waiting.delete(batch);
    batch.controller.abort();
  }
}
