import type { Context2d } from '../../base/pixels.js';
import {
  drawing,
  Frame,
  isVisible,
  PLAIN_LOOK,
  type Content,
  type DrawingSpec,
  type LayerHost,
  type LayerKind,
  type Look,
  type Presentation,
  type Probe,
  type Screen,
  type WebglTarget,
} from '../../core/contract/index.js';
import { growTo, noBox, type Box } from '../../geometry/rect.js';
import { playField } from './canvas2d/playField.js';
import { Playhead } from './field/clock.js';
import { Field } from './field/field.js';
import { pickSprite } from './field/place.js';
import { NearSprites } from './field/selection.js';
import { Stage, StageDrawing } from './stage.js';
import { FieldPlayer } from './webgl/fieldPlayer.js';

/** It selects sprites only when it is played, since the callback of a `<DrawLayer>` beneath may change the field until then. */
class FieldDrawing extends StageDrawing<FieldPlayer> implements DrawingSpec {
  readonly selection: NearSprites;
  private readonly playhead: Playhead;
  /** Its last frame asked for this one, to play on. */
  private playing = false;

  constructor(
    private readonly content: { field: Field; paused: boolean },
    screen: Screen,
  ) {
    super(screen);
    this.selection = new NearSprites(content.field);
    this.playhead = new Playhead(content.field.clock);
  }

  prepare(look: Look): boolean {
    const { field, paused } = this.content;
    const { frame } = this.screen;
    const plays = isVisible(look) && !paused;
    field.rearmChanged();
    if (plays) this.playhead.advance(frame.time, !this.playing || frame.resumed);
    this.playing = plays && field.clock.playing;
    if (this.playing) this.screen.requestFrame();
    this.pose.place(look);
    return isVisible(look) && field.store.used > 0;
  }

  playWebgl(target: WebglTarget): number {
    const { selection, pose: stage } = this;
    selection.update(stage);
    if (!selection.count) return 0;
    return this.playerFor(target, () => new FieldPlayer(target, this.content.field.store)).play(selection, stage);
  }

  playCanvas(context: Context2d): number {
    this.dispose();
    this.selection.update(this.pose);
    return playField(context, this.content.field.store, this.selection, this.pose);
  }
}

/** Shows a field of sprites. */
export class FieldLayer implements LayerKind<number>, Content<number> {
  readonly name = 'The sprites';
  paused = false;
  private look = PLAIN_LOOK;
  private host: LayerHost | undefined;
  private live: { drawing: FieldDrawing; screen: Screen } | undefined;

  constructor(readonly field: Field) {}

  get boxToFit(): Box | undefined {
    const { store } = this.field;
    const box = noBox();
    for (let slot = 0; slot < store.used; slot++) if (store.isLive(slot)) growTo(box, store.x(slot), store.y(slot));
    return box.left <= box.right ? box : undefined;
  }

  setPaused(paused: boolean): void {
    this.paused = paused;
    this.live?.screen.requestFrame();
  }

  onLook(look: Look): void {
    this.look = look;
  }

  open(host: LayerHost): Content<number> {
    const { field } = this;
    const stops = [
      field.changed.subscribe(() => isVisible(this.look) && host.changed()),
      field.clock.ticked.subscribe(() => isVisible(this.look) && this.paused && this.live?.screen.requestFrame()),
      () => (this.live = undefined),
    ];
    host.signal.addEventListener('abort', () => stops.forEach((stop) => stop()));
    this.host = host;
    return this;
  }

  present(screen: Screen): Presentation {
    if (!screen.isLive)
      return drawing(new FieldDrawing({ field: new Field(this.field.store.copy()), paused: true }, screen));
    this.live = { drawing: new FieldDrawing(this, screen), screen };
    return drawing(this.live.drawing);
  }

  pick({ point, view }: Probe): number | undefined {
    const { flip, time } = this.host!.frame;
    const frame = Object.assign(new Frame(), { flip });
    frame.advance(0, view, { width: 0, height: 0, pixelRatio: 1 });
    const stage = new Stage(frame);
    stage.place(this.look);
    return pickSprite(
      this.field,
      stage,
      point,
      this.live!.drawing.selection.isSettled(Math.max(time, performance.now())),
    );
  }
}
