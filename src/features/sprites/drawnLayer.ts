import { asError } from '../../base/errors.js';
import type { Context2d } from '../../base/pixels.js';
import {
  drawing,
  isVisible,
  type Content,
  type DrawingSpec,
  type LayerHost,
  type LayerKind,
  type Look,
  type Screen,
  type WebglTarget,
} from '../../core/contract/index.js';
import type { PackedAtlas } from './atlas/atlas.js';
import { CanvasSink } from './canvas2d/canvasSink.js';
import { CommandList } from './draw/commandList.js';
import { SinkPen } from './draw/pen.js';
import type { Sink } from './draw/sink.js';
import type { Draw } from './draw/types.js';
import { StageDrawing } from './stage.js';
import { CommandPlayer } from './webgl/commandPlayer.js';

interface DrawnContent {
  draw?: Draw | undefined;
  atlas?: PackedAtlas | undefined;
  animate?: boolean;
  /** In place of the frame's, so that the pieces of an export agree. */
  frozenTime?: number | undefined;
}

class PenDrawing extends StageDrawing<CommandPlayer> implements DrawingSpec {
  private readonly pen = new SinkPen();
  private readonly list = new CommandList();
  private failing = false;

  constructor(
    private readonly content: DrawnContent,
    screen: Screen,
    private readonly host: LayerHost,
  ) {
    super(screen);
  }

  prepare(look: Look): boolean {
    if (!isVisible(look) || !this.content.draw) return false;
    this.pose.place(look);
    if (this.content.animate && this.screen.isLive) this.host.changed();
    return true;
  }

  playWebgl(target: WebglTarget): number {
    // Ahead of the callback, which may unmount the layer and so free the player.
    const player = this.playerFor(target, () => new CommandPlayer(target, this.content.atlas));
    this.list.reset(this.pose.frame);
    this.record(this.list, true);
    return player === this.player ? player.play(this.list, this.pose) : 0;
  }

  playCanvas(context: Context2d): number {
    const sink = new CanvasSink(context, this.content.atlas);
    this.dispose();
    context.imageSmoothingEnabled = this.pose.look.sampling === 'smooth';
    this.record(sink, false);
    sink.finish();
    return sink.calls;
  }

  /** If the callback throws, what it had drawn still shows. A run of frames that fail is told of once. */
  private record(sink: Sink, turned: boolean): void {
    const { pose: stage, content } = this;
    const { left, top, right, bottom } = stage.visible;
    const rect = { x: left, y: top, width: right - left, height: bottom - top };
    this.pen.begin(sink, stage, content.atlas, turned);
    try {
      content.draw?.(this.pen, { rect, scale: stage.scale, time: content.frozenTime ?? stage.frame.time });
      this.failing = false;
    } catch (thrown) {
      if (!this.failing) this.screen.report(asError(thrown, 'paint', 'A draw callback failed'));
      this.failing = true;
    }
  }
}

/** A layer that asks the app to draw it, in every frame that draws. */
export class DrawnLayer implements LayerKind {
  readonly name = 'The drawn layer';
  private readonly content: DrawnContent = {};
  private host: LayerHost | undefined;

  setContent(content: DrawnContent): void {
    const hasNewAtlas = content.atlas !== this.content.atlas;
    Object.assign(this.content, content);
    if (hasNewAtlas) this.host?.presentAgain();
    else this.host?.changed();
  }

  open(host: LayerHost): Content {
    this.host = host;
    const contentFor = ({ isLive }: Screen) =>
      isLive ? this.content : { ...this.content, frozenTime: host.frame.time };
    return { present: (screen) => drawing(new PenDrawing(contentFor(screen), screen, host)) };
  }
}
