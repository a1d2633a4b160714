import { asError } from '../base/errors.js';
import type { Context2d } from '../base/pixels.js';
import type { WebglTarget } from '../frame/drawing.js';
import type { DrawList } from '../frame/drawList.js';
import type { PackedAtlas } from './atlas/atlas.js';
import { CanvasSink } from './canvas2d/canvasSink.js';
import { CommandList } from './draw/commandList.js';
import { SinkPen } from './draw/pen.js';
import type { Sink } from './draw/sink.js';
import type { Draw } from './draw/types.js';
import { DrawingLayer } from './drawingLayer.js';
import { CommandPlayer } from './webgl/commandPlayer.js';

export interface DrawnContent {
  draw: Draw | undefined;
  atlas: PackedAtlas | undefined;
  animate: boolean;
}

/** A layer that asks the app to draw it, in every frame that draws. */
export class DrawnLayer extends DrawingLayer<CommandPlayer> {
  private content: DrawnContent = { draw: undefined, atlas: undefined, animate: false };
  private readonly pen = new SinkPen();
  private readonly list = new CommandList();
  /** Of a copy. */
  private frozenTime: number | undefined;
  private failing = false;

  setContent(content: DrawnContent): void {
    if (content.atlas !== this.content.atlas) this.dropPlayer();
    this.content = content;
    this.host?.invalidate(true);
  }

  draw(list: DrawList): void {
    if (!this.visible || !this.content.draw) return;
    list.addDrawing(this);
    if (this.content.animate) this.host?.invalidate(true);
  }

  playWebgl(target: WebglTarget): number {
    const stage = this.stage!;
    this.list.reset(stage.frame);
    this.record(this.list, true);
    return this.host ? this.playerFor(target).play(this.list, stage) : 0;
  }

  playCanvas(context: Context2d): number {
    const sink = new CanvasSink(context, this.content.atlas);
    this.dropPlayer();
    context.imageSmoothingEnabled = this.look.sampling === 'smooth';
    this.record(sink, false);
    sink.finish();
    return sink.calls;
  }

  protected copy(): DrawnLayer {
    return Object.assign(new DrawnLayer(), { content: this.content, frozenTime: this.host?.frame.time });
  }

  protected createPlayer(target: WebglTarget): CommandPlayer {
    return new CommandPlayer(target, this.content.atlas);
  }

  /** If the callback throws, what it had drawn still shows. A run of frames that fail is told of once. */
  private record(sink: Sink, turned: boolean): void {
    const stage = this.stage!;
    const { left, top, right, bottom } = stage.visible;
    const rect = { x: left, y: top, width: right - left, height: bottom - top };
    this.pen.begin(sink, stage, this.content.atlas, turned);
    try {
      this.content.draw?.(this.pen, { rect, scale: stage.scale, time: this.frozenTime ?? stage.frame.time });
      this.failing = false;
    } catch (thrown) {
      if (!this.failing) this.host?.report(asError(thrown, 'paint', 'A draw callback failed'));
      this.failing = true;
    }
  }
}
