import type { Context2d } from '../base/pixels.js';
import type { Drawing, WebglTarget } from '../frame/drawing.js';
import type { DrawList } from '../frame/drawList.js';
import { PLAIN_LOOK, type LayerProps, type Look } from '../frame/look.js';
import type { Layer, LayerHost } from '../layers/layer.js';
import { Stage } from './stage.js';

/** What `<SpriteLayer>` and `<DrawLayer>` take of a layer's props. */
export type DrawingProps = Pick<LayerProps, 'x' | 'y' | 'scale' | 'opacity' | 'visible' | 'blend' | 'sampling'>;

export interface Player {
  readonly target: WebglTarget;
  dispose(): void;
}

/** What the layers share that draw afresh in each frame. They have no size, no tiles and nothing to wait for. */
export abstract class DrawingLayer<P extends Player> implements Layer, Drawing {
  readonly rect = null;
  readonly wraps = false;
  readonly attribution = undefined;
  readonly opening = false;
  readonly error = null;
  readonly orphaned = false;
  /** It leaves the limit to the other layers. */
  readonly maxZoom = 0;
  protected look = PLAIN_LOOK;
  protected host: LayerHost | null = null;
  protected stage: Stage | undefined;
  private player: P | undefined;

  get visible(): boolean {
    return this.look.visible && this.look.opacity > 0;
  }

  setLook(look: Look): void {
    this.look = look;
    this.host?.changed();
  }

  attach(host: LayerHost): void {
    this.host = host;
    this.stage = new Stage(host.frame);
  }

  detach(): void {
    this.dropPlayer();
    this.host = null;
  }

  retry(): void {}

  fork(): Layer | null {
    return this.visible ? Object.assign(this.copy(), { look: this.look }) : null;
  }

  place(): null {
    this.stage?.place(this.look);
    return null;
  }

  abstract draw(list: DrawList): void;
  abstract playWebgl(target: WebglTarget): number;
  abstract playCanvas(context: Context2d): number;

  /** It stays as this one is now, so that the pieces of an export agree. */
  protected abstract copy(): DrawingLayer<P>;
  protected abstract createPlayer(target: WebglTarget): P;

  protected playerFor(target: WebglTarget): P {
    if (this.player?.target !== target) this.dropPlayer();
    return (this.player ??= this.createPlayer(target));
  }

  protected dropPlayer(): void {
    if (!this.player?.target.disposed) this.player?.dispose();
    this.player = undefined;
  }
}
