import type { DrawList } from '../engine/drawList.js';
import type { Layer, LayerHost } from '../engine/layer.js';
import { asError, callApp, type TiledCanvasError } from '../errors.js';
import type { Rect } from '../geometry/rect.js';
import { createSourceContext } from '../sources/context.js';
import { isTransient } from '../sources/net/loader.js';
import type { Pyramid, TileSource } from '../sources/types.js';
import { textOf } from '../sources/xml.js';
import { withDerivedLevels } from './derivedLevels.js';
import { LayerView, type Placement } from './layerView.js';
import { layOut } from './pyramidLevels.js';
import { PyramidProvider } from './pyramidProvider.js';
import { TileSet } from './tileSet.js';

export interface LayerLook extends Placement {
  opacity: number;
  visible: boolean;
}

/** CSS pixels to a pixel of the finest level, at the default limit. */
const MAX_MAGNIFICATION = 8;

/** A layer that shows a `TileSource`, from opening it to closing it. */
export class SourceLayer implements Layer {
  opening = true;
  error: TiledCanvasError | null = null;
  private look: LayerLook = { x: 0, y: 0, scale: 1, opacity: 1, visible: true };
  private host: LayerHost | null = null;
  private controller: AbortController | undefined;
  private opened: { pyramid: Pyramid; tiles: TileSet } | null = null;

  constructor(private readonly source: TileSource) {}

  get rect(): Rect | null {
    const { x, y, scale } = this.look;
    if (!this.opened) return null;
    const { left, top, right, bottom } = this.opened.tiles.view.extent;
    return { x: x + left * scale, y: y + top * scale, width: (right - left) * scale, height: (bottom - top) * scale };
  }

  get wraps(): boolean {
    return !!this.opened?.pyramid.wrap;
  }

  get attribution(): string | undefined {
    const markup = this.shown ? this.opened?.pyramid.attribution : undefined;
    return typeof markup === 'string' ? textOf(markup) : undefined;
  }

  get maxZoom(): number {
    if (!this.opened) return 0;
    const { pyramid, tiles } = this.opened;
    return (pyramid.maxZoom ?? MAX_MAGNIFICATION / tiles.levels.at(-1)!.x.scale) / this.look.scale;
  }

  private get shown(): TileSet | null {
    return this.opened && this.look.visible && this.look.opacity > 0 ? this.opened.tiles : null;
  }

  setLook(look: LayerLook): void {
    this.look = look;
    this.host?.changed();
  }

  attach(host: LayerHost): void {
    this.host = host;
    this.opening = true;
    this.error = null;
    void this.open(host, (this.controller = new AbortController()).signal);
  }

  detach(): void {
    if (this.opened) this.host?.store.remove(this.opened.tiles);
    this.controller?.abort();
    this.host = this.opened = null;
    this.opening = true;
  }

  retry(): void {
    const { host } = this;
    if (!host || !this.error || !isTransient(this.error)) return;
    this.detach();
    this.attach(host);
    host.changed();
  }

  place(): TileSet | null {
    this.shown?.place(this.look);
    return this.shown;
  }

  draw(list: DrawList): void {
    const { shown, host } = this;
    if (shown && host?.store.fits(shown))
      shown.draw(list, { opacity: this.look.opacity, placeholder: host.placeholder });
  }

  private async open(host: LayerHost, signal: AbortSignal): Promise<void> {
    const context = createSourceContext(host.loader, signal);
    try {
      // StrictMode mounts twice in one go; after this, only the second goes on.
      await Promise.resolve();
      signal.throwIfAborted();
      const pyramid = await this.source.open(context);
      const close = () => callApp(() => pyramid?.close?.());
      if (signal.aborted) return close();
      signal.addEventListener('abort', close);
      const { levels, extent } = layOut(pyramid, new PyramidProvider(pyramid, context), this.source.name);
      const view = new LayerView(host.frame, extent, pyramid.wrap ? pyramid.width : 0);
      this.opened = {
        pyramid,
        tiles: new TileSet(withDerivedLevels(levels, extent, host.store.pool), view, host.store.plan),
      };
    } catch (thrown) {
      if (signal.aborted) return;
      this.error = asError(thrown, 'source', `${this.source.name ?? 'The source'} could not be opened`);
    }
    this.opening = false;
    host.changed();
    if (this.error) host.report(this.error);
  }
}
