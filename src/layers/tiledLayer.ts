import { asError, type TiledCanvasError } from '../base/errors.js';
import { NothingToDrawWith } from '../base/simulated.js';
import type { DrawList } from '../frame/drawList.js';
import { PLAIN_LOOK, type Look } from '../frame/look.js';
import type { Rect } from '../geometry/rect.js';
import { mayPass } from '../loading/net/fileLoader.js';
import type { TileSet } from '../tiles/tileSet.js';
import type { Layer, LayerHost } from './layer.js';

/** What all layers of tiles share: a look, and a tile set that lives while they are attached. */
export abstract class TiledLayer<Tiles extends TileSet = TileSet> implements Layer {
  abstract readonly maxZoom: number;
  abstract readonly wraps: boolean;
  abstract readonly attribution: string | undefined;
  opening = false;
  error: TiledCanvasError | null = null;
  protected look = PLAIN_LOOK;
  protected host: LayerHost | null = null;
  protected tiles: Tiles | null = null;
  protected knownOpaque = false;
  /** Goes up whenever what its tiles come from is closed. */
  protected life = 0;
  protected original: { layer: TiledLayer; life: number } | undefined;
  /** Aborts on detaching. */
  private controller: AbortController | undefined;

  get rect(): Rect | null {
    if (!this.tiles) return null;
    const { x, y, scale } = this.look;
    const { left, top, right, bottom } = this.tiles.view.extent;
    const rect = {
      x: x + left * scale,
      y: y + top * scale,
      width: (right - left) * scale,
      height: (bottom - top) * scale,
    };
    return rect.width + rect.height < Infinity && rect.width * rect.height > 0 ? rect : null;
  }

  get orphaned(): boolean {
    return !!this.original && this.original.layer.life !== this.original.life;
  }

  get visible(): boolean {
    return this.look.visible && this.look.opacity > 0;
  }

  protected get shown(): Tiles | null {
    return this.visible ? this.tiles : null;
  }

  setLook(look: Look): void {
    this.look = look;
    this.host?.changed();
  }

  attach(host: LayerHost): void {
    this.host = host;
    this.error = null;
    this.controller = new AbortController();
    this.open(host);
  }

  detach(): void {
    if (this.tiles) this.host?.store.remove(this.tiles);
    this.controller?.abort();
    this.host = this.tiles = null;
    this.life++;
  }

  retry(): void {
    if (this.error && mayPass(this.error)) this.reopen();
  }

  fork(): Layer | null {
    const copy = this.shown && this.copy();
    if (copy) Object.assign(copy, { look: this.look, original: { layer: this, life: this.life } });
    return copy;
  }

  place(): TileSet | null {
    const { shown, look } = this;
    shown?.place(look);
    if (shown) shown.opaque = (look.opaque ?? this.knownOpaque) && look.opacity === 1 && look.blend === 'normal';
    return shown;
  }

  draw(list: DrawList): void {
    const { shown, host } = this;
    if (shown && host?.store.fits(shown)) shown.draw(list, this.look, host.placeholder);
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
    const { signal } = this.controller!;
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
      host.changed();
      if (this.error) host.report(this.error);
      else onOpen?.();
    });
  }

  protected abstract copy(): TiledLayer;

  /** Sets `tiles`, now or later. */
  protected abstract open(host: LayerHost): void;
}
