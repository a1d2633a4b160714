import type { Context2d } from '../base/pixels.js';
import type { WebglTarget } from '../frame/drawing.js';
import type { DrawList } from '../frame/drawList.js';
import { Frame } from '../frame/frame.js';
import type { Point } from '../geometry/rect.js';
import type { View } from '../geometry/view.js';
import type { LayerHost } from '../layers/layer.js';
import { playField } from './canvas2d/playField.js';
import { DrawingLayer } from './drawingLayer.js';
import { Playhead } from './field/clock.js';
import { Field } from './field/field.js';
import { pickSprite } from './field/place.js';
import { Selection } from './field/selection.js';
import { Stage } from './stage.js';
import { FieldPlayer } from './webgl/fieldPlayer.js';

/** Shows a field of sprites. */
export class FieldLayer extends DrawingLayer<FieldPlayer> {
  private paused = false;
  /** Its last frame asked for this one, to play on. */
  private playing = false;
  private readonly selection: Selection;
  private readonly playhead: Playhead;
  private stops: (() => void)[] = [];

  constructor(readonly field: Field) {
    super();
    this.selection = new Selection(field);
    this.playhead = new Playhead(field.clock);
  }

  setPaused(paused: boolean): void {
    this.paused = paused;
    this.host?.invalidate();
  }

  override attach(host: LayerHost): void {
    super.attach(host);
    this.playing = false;
    this.stops = [
      this.field.changed.subscribe(() => this.visible && host.invalidate(true)),
      this.field.clock.ticked.subscribe(() => this.visible && this.paused && host.invalidate()),
    ];
  }

  override detach(): void {
    for (const stop of this.stops) stop();
    super.detach();
  }

  /** By a world point, as it would be drawn at `view`. `now` is on the frames' clock. */
  pick({ x, y }: Point, view: View, now: number): number | undefined {
    const { look, host, field } = this;
    if (!host || !this.visible) return undefined;
    const stage = new Stage(Object.assign(new Frame(), { view, scale: view.zoom }));
    stage.place(look);
    const point = { x: (x - look.x) / look.scale, y: (y - look.y) / look.scale };
    return pickSprite(field, stage, point, this.selection.isSettled(Math.max(host.frame.time, now)));
  }

  draw(list: DrawList): void {
    const { field, selection, stage, host } = this;
    const plays = this.visible && !this.paused;
    field.heard();
    if (plays) this.playhead.advance(host!.frame.time, !this.playing || host!.frame.resumed);
    this.playing = plays && field.clock.playing;
    if (this.playing) host!.invalidate();
    if (!this.visible) return;
    selection.update(stage!);
    if (selection.count) list.addDrawing(this);
  }

  playWebgl(target: WebglTarget): number {
    return this.playerFor(target).play(this.latestSelection(), this.stage!);
  }

  playCanvas(context: Context2d): number {
    this.dropPlayer();
    return playField(context, this.field.store, this.latestSelection(), this.stage!);
  }

  protected copy(): FieldLayer {
    return new FieldLayer(new Field(this.field.store.copy()));
  }

  protected createPlayer(target: WebglTarget): FieldPlayer {
    return new FieldPlayer(target, this.field.store);
  }

  /** The callback of a `<DrawLayer>` beneath may have changed the field since `draw`. */
  private latestSelection(): Selection {
    this.selection.update(this.stage!);
    return this.selection;
  }
}
