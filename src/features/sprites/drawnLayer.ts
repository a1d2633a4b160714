import { asError } from '../../base/errors.js';
import type { Context2d } from '../../base/pixels.js';
import type { WebglTarget } from '../../core/frame/drawing.js';
import type { DrawList } from '../../core/frame/drawList.js';
import { isVisible, type Look } from '../../core/frame/look.js';
import { Layer, type LayerHost, type Loan, type Screen } from '../../core/scene/layer.js';
import type { PackedAtlas } from './atlas/atlas.js';
import { CanvasSink } from './canvas2d/canvasSink.js';
import { CommandList } from './draw/commandList.js';
import { SinkPen } from './draw/pen.js';
import type { Sink } from './draw/sink.js';
import type { Draw } from './draw/types.js';
import { DrawingPresenter } from './drawingPresenter.js';
import { CommandPlayer } from './webgl/commandPlayer.js';

interface DrawnContent {
  draw?: Draw | undefined;
  atlas?: PackedAtlas | undefined;
  animate?: boolean;
  /** In place of the frame's, so that the pieces of an export agree. */
  frozenTime?: number | undefined;
}

class DrawnPresenter extends DrawingPresenter<CommandPlayer> {
  private readonly pen = new SinkPen();
  private readonly list = new CommandList();
  private failing = false;

  constructor(
    private readonly content: DrawnContent,
    screen: Screen,
  ) {
    super(screen);
  }

  draw(list: DrawList, look: Look): void {
    if (!isVisible(look) || !this.content.draw) return;
    list.addDrawing(this);
    if (!this.content.animate) return;
    this.screen.repainted();
    this.screen.invalidate();
  }

  playWebgl(target: WebglTarget): number {
    // Ahead of the callback, which may unmount the layer and so free the player.
    const player = this.playerFor(target, () => new CommandPlayer(target, this.content.atlas));
    this.list.reset(this.stage.frame);
    this.record(this.list, true);
    return player === this.player ? player.play(this.list, this.stage) : 0;
  }

  playCanvas(context: Context2d): number {
    const sink = new CanvasSink(context, this.content.atlas);
    this.dispose();
    context.imageSmoothingEnabled = this.stage.look.sampling === 'smooth';
    this.record(sink, false);
    sink.finish();
    return sink.calls;
  }

  /** If the callback throws, what it had drawn still shows. A run of frames that fail is told of once. */
  private record(sink: Sink, turned: boolean): void {
    const { stage, content } = this;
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
export class DrawnLayer extends Layer<DrawnPresenter> {
  private readonly content: DrawnContent = {};

  setContent(content: DrawnContent): void {
    if (content.atlas !== this.content.atlas) this.presenter?.dispose();
    Object.assign(this.content, content);
    this.host?.repainted();
    this.host?.invalidate();
  }

  override attach(host: LayerHost): void {
    super.attach(host);
    this.presenter = new DrawnPresenter(this.content, host);
  }

  lend(screen: Screen): Loan {
    return { presenter: new DrawnPresenter({ ...this.content, frozenTime: this.host?.frame.time }, screen) };
  }
}
