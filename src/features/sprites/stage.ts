import {
  PLAIN_LOOK,
  Pose,
  type LayerProps,
  type Look,
  type Screen,
  type WebglTarget,
} from '../../core/contract/index.js';
import { newBox } from '../../geometry/rect.js';

/** What `<SpriteLayer>` and `<DrawLayer>` take of a layer's props. */
export type DrawingProps = Pick<
  LayerProps,
  'x' | 'y' | 'scale' | 'rotation' | 'flip' | 'clip' | 'inMiniMap' | 'opacity' | 'visible' | 'blend' | 'sampling'
>;

/** The camera as a layer of sprites sees it, in that layer's units. Reused from frame to frame. */
export class Stage extends Pose {
  /** Device pixels to a CSS pixel. */
  pixel = 1;
  /** Units to a CSS pixel. */
  perPixel = 1;
  readonly visible = newBox();
  look = PLAIN_LOOK;

  override place(look: Look): void {
    super.place(look);
    this.snapToPixels();
    const { frame, visible, scale, reachX, reachY } = this;
    this.look = look;
    this.pixel = frame.pixelRatio * frame.markerScale;
    this.perPixel = this.pixel / scale;
    visible.left = this.x - reachX / scale;
    visible.right = this.x + reachX / scale;
    visible.top = this.y - reachY / scale;
    visible.bottom = this.y + reachY / scale;
  }
}

interface Player {
  readonly target: WebglTarget;
  dispose(): void;
}

/** What both layers of sprites share: a stage, and a player for whichever WebGL context there is. */
export abstract class StageDrawing<P extends Player> {
  readonly pose: Stage;
  protected player: P | undefined;

  constructor(protected readonly screen: Screen) {
    this.pose = new Stage(screen.frame);
  }

  /** It can still be played afterwards, and then makes a new player. */
  dispose(): void {
    if (!this.player?.target.disposed) this.player?.dispose();
    this.player = undefined;
  }

  protected playerFor(target: WebglTarget, create: () => P): P {
    if (this.player?.target !== target) this.dispose();
    return (this.player ??= create());
  }
}
