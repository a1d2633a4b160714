import { messageOf, throwIfAborted } from '../../base/errors.js';
import { createTurns } from '../../base/turns.js';
import type { Rect } from '../../geometry/rect.js';
import { paintTile, type PaintInfo, type PaintOrder } from '../../base/paintTile.js';
import type { FromWorker, ToWorker } from './workerProtocol.js';

export interface PaintServer {
  /** Has the layer repaint a rectangle, or everything. */
  invalidate: (rect?: Rect) => void;
}

export interface ServeOptions<Message> {
  /** Gets what the page sends with the layer's `postMessage`. */
  onMessage?: ((message: Message, server: PaintServer) => void) | undefined;
}

/** Call this in a worker to paint the tiles of the `<PaintLayer>` that has it as its `worker`. `data` is that layer's prop. */
export function servePaint<Data = unknown, Message = unknown>(
  paint: (context: CanvasRenderingContext2D, info: PaintInfo & { data: Data }) => unknown,
  { onMessage }: ServeOptions<Message> = {},
): PaintServer {
  const send = (message: FromWorker, transfer: Transferable[] = []) => postMessage(message, { transfer });
  const server: PaintServer = { invalidate: (rect) => send({ tiledCanvas: 'invalidate', rect }) };
  const running = new Map<number, AbortController>();
  const turn = createTurns();
  let latest: unknown;

  async function run(id: number, order: PaintOrder, data: Data) {
    const controller = new AbortController();
    const { signal } = controller;
    running.set(id, controller);
    try {
      // Lets aborts in ahead of the paints that they are about.
      await turn();
      throwIfAborted(signal);
      const painted = await paintTile((context, info) => paint(context, { ...info, data }), order, signal);
      send({ tiledCanvas: 'tile', id, painted }, 'close' in painted ? [painted] : []);
    } catch (thrown) {
      if (!signal.aborted) send({ tiledCanvas: 'failure', id, message: messageOf(thrown) });
    }
    running.delete(id);
  }

  addEventListener('message', ({ data: message }: MessageEvent<ToWorker | null>) => {
    if (message?.tiledCanvas === 'hello') send({ tiledCanvas: 'ready' });
    else if (message?.tiledCanvas === 'paint') void run(message.id, message.order, latest as Data);
    else if (message?.tiledCanvas === 'abort') running.get(message.id)?.abort();
    else if (message?.tiledCanvas === 'data') latest = message.value;
    else if (message?.tiledCanvas === 'message') onMessage?.(message.value as Message, server);
  });
  send({ tiledCanvas: 'ready' });
  return server;
}
