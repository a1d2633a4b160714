import type { Context2d } from '../../base/pixels.js';
import type { Drawing, WebglTarget } from '../../core/frame/drawing.js';
import type { DrawList } from '../../core/frame/drawList.js';
import type { LayerProps, Look } from '../../core/frame/look.js';
import type { Presenter, Screen } from '../../core/scene/layer.js';
import { Stage } from './stage.js';

/** What `<SpriteLayer>` and `<DrawLayer>` take of a layer's props. */
export type DrawingProps = Pick<
  LayerProps,
  'x' | 'y' | 'scale' | 'rotation' | 'flip' | 'clip' | 'inMiniMap' | 'opacity' | 'visible' | 'blend' | 'sampling'
>;

interface Player {
  readonly target: WebglTarget;
  dispose(): void;
}

/** Shows content that is drawn afresh in each frame. It has no tiles, and nothing to wait for. */
export abstract class DrawingPresenter<P extends Player> implements Presenter, Drawing {
  protected readonly stage: Stage;
  protected player: P | undefined;

  constructor(protected readonly screen: Screen) {
    this.stage = new Stage(screen.frame);
  }

  get pose(): Stage {
    return this.stage;
  }

  place(look: Look): null {
    this.stage.place(look);
    return null;
  }

  /** It can still be played afterwards, and then makes a new player. */
  dispose(): void {
    if (!this.player?.target.disposed) this.player?.dispose();
    this.player = undefined;
  }

  abstract draw(list: DrawList, look: Look): void;
  abstract playWebgl(target: WebglTarget): number;
  abstract playCanvas(context: Context2d): number;

  protected playerFor(target: WebglTarget, create: () => P): P {
    if (this.player?.target !== target) this.dispose();
    return (this.player ??= create());
  }
}
