import type { Rect } from '../../geometry/rect.js';
import type { Painted, PaintOrder } from '../../base/paintTile.js';

// Messages are told apart by the key `tiledCanvas`, so the app may send its own through the same worker.

export type ToWorker =
  | { tiledCanvas: 'hello' }
  | { tiledCanvas: 'paint'; id: number; order: PaintOrder }
  | { tiledCanvas: 'abort'; id: number }
  | { tiledCanvas: 'data' | 'message'; value: unknown };

export type FromWorker =
  | { tiledCanvas: 'ready' }
  | { tiledCanvas: 'tile'; id: number; painted: Painted | ImageData }
  | { tiledCanvas: 'failure'; id: number; message: string }
  | { tiledCanvas: 'invalidate'; rect: Rect | undefined };
