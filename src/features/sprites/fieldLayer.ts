import type { Context2d } from '../../base/pixels.js';
import type { WebglTarget } from '../../core/frame/drawing.js';
import type { DrawList } from '../../core/frame/drawList.js';
import { Frame } from '../../core/frame/frame.js';
import { isVisible, type Look } from '../../core/frame/look.js';
import { ORIGIN, worldRectOf } from '../../core/frame/pose.js';
import { growTo, noBox, type Point, type Rect } from '../../geometry/rect.js';
import type { View } from '../../geometry/view.js';
import { Layer, type LayerHost, type Loan, type Screen } from '../../core/scene/layer.js';
import { playField } from './canvas2d/playField.js';
import { DrawingPresenter } from './drawingPresenter.js';
import { Playhead } from './field/clock.js';
import { Field } from './field/field.js';
import { pickSprite } from './field/place.js';
import { Selection } from './field/selection.js';
import { Stage } from './stage.js';
import { FieldPlayer } from './webgl/fieldPlayer.js';

/** It selects sprites only when it is played, since the callback of a `<DrawLayer>` beneath may change the field until then. */
class FieldPresenter extends DrawingPresenter<FieldPlayer> {
  readonly selection: Selection;
  private readonly playhead: Playhead;
  /** Its last frame asked for this one, to play on. */
  private playing = false;

  constructor(
    private readonly content: { field: Field; paused: boolean },
    screen: Screen,
  ) {
    super(screen);
    this.selection = new Selection(content.field);
    this.playhead = new Playhead(content.field.clock);
  }

  draw(list: DrawList, look: Look): void {
    const { field, paused } = this.content;
    const { frame } = this.screen;
    const plays = isVisible(look) && !paused;
    field.rearmChanged();
    if (plays) this.playhead.advance(frame.time, !this.playing || frame.resumed);
    this.playing = plays && field.clock.playing;
    if (this.playing) this.screen.invalidate();
    if (isVisible(look) && field.store.used) list.addDrawing(this);
  }

  playWebgl(target: WebglTarget): number {
    const { selection, stage } = this;
    selection.update(stage);
    if (!selection.count) return 0;
    return this.playerFor(target, () => new FieldPlayer(target, this.content.field.store)).play(selection, stage);
  }

  playCanvas(context: Context2d): number {
    this.dispose();
    this.selection.update(this.stage);
    return playField(context, this.content.field.store, this.selection, this.stage);
  }
}

/** Shows a field of sprites. */
export class FieldLayer extends Layer<FieldPresenter> {
  paused = false;
  private stops: (() => void)[] = [];

  constructor(readonly field: Field) {
    super();
  }

  override get rectToFit(): Rect | null {
    const { store } = this.field;
    const box = noBox();
    for (let slot = 0; slot < store.used; slot++) if (store.isLive(slot)) growTo(box, store.x(slot), store.y(slot));
    return box.left <= box.right ? worldRectOf(box, this.look, ORIGIN) : null;
  }

  setPaused(paused: boolean): void {
    this.paused = paused;
    this.host?.invalidate();
  }

  override attach(host: LayerHost): void {
    super.attach(host);
    this.presenter = new FieldPresenter(this, host);
    this.stops = [
      this.field.changed.subscribe(() => this.visible && (host.repainted(), host.invalidate())),
      this.field.clock.ticked.subscribe(() => this.visible && this.paused && host.invalidate()),
    ];
  }

  override detach(): void {
    for (const stop of this.stops) stop();
    super.detach();
  }

  lend(screen: Screen): Loan {
    return { presenter: new FieldPresenter({ field: new Field(this.field.store.copy()), paused: true }, screen) };
  }

  /** By a world point, as it would be drawn at `view`. `now` is on the frames' clock. */
  pick({ x, y }: Point, view: View, now: number): number | undefined {
    const { look, host, field, presenter } = this;
    if (!host || !presenter || !this.shows({ x, y })) return undefined;
    const frame = Object.assign(new Frame(), { flip: host.frame.flip });
    frame.advance(0, view, { width: 0, height: 0, pixelRatio: 1 });
    const stage = new Stage(frame);
    stage.place(look);
    const [alongX, alongY] = [(x - look.x) / look.scale, (y - look.y) / look.scale];
    const point = { x: stage.toWorld.backX(alongX, alongY), y: stage.toWorld.backY(alongX, alongY) };
    return pickSprite(field, stage, point, presenter.selection.isSettled(Math.max(host.frame.time, now)));
  }
}
