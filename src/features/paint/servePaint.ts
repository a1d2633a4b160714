import { callApp, messageOf, TiledCanvasError } from '../../base/errors.js';
import { paintTile, type Painted, type PaintInfo, type PaintOrder } from '../../base/paintTile.js';
import { serveJobs } from '../../base/workers/serve.js';
import type { Rect } from '../../geometry/rect.js';

export interface PaintServer {
  /** Has the layer repaint a rectangle, or everything. */
  invalidate: (rect?: Rect) => void;
}

export interface ServeOptions<Message> {
  /** Gets what the page sends with the layer's `postMessage`. */
  onMessage?: ((message: Message, server: PaintServer) => void) | undefined;
}

export type PaintJobs = {
  paint(order: PaintOrder, signal: AbortSignal): Promise<Painted>;
  data(value: unknown): Promise<void>;
  message(value: unknown): Promise<void>;
};

/** Call this in a worker to paint the tiles of the `<PaintLayer>` that has it as its `worker`. `data` is that layer's prop. */
export function servePaint<Data = unknown, Message = unknown>(
  paint: (context: CanvasRenderingContext2D, info: PaintInfo & { data: Data }) => unknown,
  { onMessage }: ServeOptions<Message> = {},
): PaintServer {
  let latest: unknown;
  const jobs: PaintJobs = {
    async paint(order, signal) {
      const data = latest as Data;
      try {
        return await paintTile((context, info) => paint(context, { ...info, data }), order, signal);
      } catch (thrown) {
        throw new TiledCanvasError('paint', messageOf(thrown));
      }
    },
    data: async (value) => void (latest = value),
    message: async (value) => callApp(onMessage, value as Message, server),
  };
  const tellPage = serveJobs(jobs);
  // A copy, since it is sent a moment later, and the app may move its rectangle meanwhile.
  const server: PaintServer = {
    invalidate: (rect) => tellPage(rect && { x: rect.x, y: rect.y, width: rect.width, height: rect.height }),
  };
  return server;
}
