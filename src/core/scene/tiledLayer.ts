import { asError } from '../../base/errors.js';
import { NothingToDrawWith } from '../../base/simulated.js';
import { pivotOf, worldRectOf } from '../frame/pose.js';
import type { Rect } from '../../geometry/rect.js';
import { isWorthRetrying } from '../loading/net/fileLoader.js';
import { Layer, type LayerHost } from './layer.js';
import type { TilePresenter } from './tilePresenter.js';

/** What all layers of tiles share: a size, and content that takes time to open and may fail to. */
export abstract class TiledLayer<Shows extends TilePresenter = TilePresenter> extends Layer<Shows> {
  /** Closes what the tiles are loaded from. */
  protected closer = new AbortController();

  override get rect(): Rect | null {
    if (!this.presenter) return null;
    const { extent } = this.presenter.tiles.view;
    const rect = worldRectOf(extent, this.look, pivotOf(extent));
    return Number.isFinite(rect.width + rect.height) && rect.width * rect.height > 0 ? rect : null;
  }

  override attach(host: LayerHost): void {
    super.attach(host);
    this.error = null;
    this.closer = new AbortController();
    this.open(host);
  }

  override detach(): void {
    super.detach();
    this.closer.abort();
  }

  override retry(): void {
    if (this.error && isWorthRetrying(this.error)) this.reopen();
  }

  protected reopen(): void {
    const { host } = this;
    if (!host) return;
    this.detach();
    this.attach(host);
    host.changed();
  }

  /** Opens by `work`, which is to stop once its signal aborts. A failure is put down to `name`. */
  protected openLater(name: string, work: (signal: AbortSignal) => Promise<void>, onOpen?: () => void): void {
    const host = this.host!;
    const { signal } = this.closer;
    // StrictMode mounts twice in one go; after a microtask, only the second goes on.
    queueMicrotask(async () => {
      try {
        if (!signal.aborted) await work(signal);
      } catch (thrown) {
        if (!signal.aborted && !(thrown instanceof NothingToDrawWith))
          this.error = asError(thrown, 'source', `${name} could not be opened`);
      }
      if (signal.aborted) return;
      this.opening = false;
      host.unprompted(() => {
        host.changed();
        if (this.error) host.report(this.error);
        else onOpen?.();
      });
    });
  }

  /** Sets `presenter`, now or later. */
  protected abstract open(host: LayerHost): void;
}
