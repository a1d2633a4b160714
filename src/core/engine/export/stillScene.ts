import { DrawList } from '../../frame/drawList.js';
import { Layer } from '../../scene/layer.js';
import type { Stack } from '../../scene/scene.js';
import { TilePresenter, type PoolScreen, type Presenter } from '../../tiles/presenter.js';
import { TileSet } from '../../tiles/tileSet.js';

const loadsFromContent = (own: Presenter | undefined) => own instanceof TilePresenter || own?.isOpening !== undefined;

/** The canvas's layers, as they looked when this was made, on another screen. */
export class StillScene implements Stack {
  readonly hasPausedLoads = false;
  private readonly shown;

  constructor(layers: Layer[]) {
    const open = layers.filter(({ visible, content }) => visible && content);
    this.shown = open.map((layer) => ({
      layer,
      look: layer.look,
      content: layer.content,
      live: layer.presenter,
      own: undefined as Presenter | undefined,
    }));
  }

  get opening(): boolean {
    return this.shown.some(({ own }) => own?.isOpening);
  }

  /** A layer has closed what this loads from. */
  get isBroken(): boolean {
    return this.shown.some(({ layer, content, own }) => layer.content !== content && loadsFromContent(own));
  }

  /** Presents each layer that has not been yet, or that the canvas has presented afresh since. Returns whether there was one. */
  catchUp(screen: PoolScreen): boolean {
    const behind = this.shown.filter(
      ({ layer, content, live, own }) => layer.content === content && (!own || live !== layer.presenter),
    );
    for (const one of behind) {
      one.own?.dispose();
      one.own = one.layer.presentOn(screen);
      one.live = one.layer.presenter;
    }
    return behind.length > 0;
  }

  place(): TileSet[] {
    return this.shown.flatMap(({ own, look }) => own?.place(look) ?? []);
  }

  draw(list: DrawList): void {
    for (const { own, look } of this.shown) own?.draw(list, look);
  }

  dispose(): void {
    for (const { own } of this.shown) own?.dispose();
  }
}
