import { outerRect } from '../../geometry/placement.js';
import { union, type Rect } from '../../geometry/rect.js';
import type { View } from '../../geometry/view.js';
import { Camera } from '../camera/camera.js';
import { Mover, type Pace } from '../camera/mover.js';
import { Scene } from '../scene/scene.js';

export type MeasureToFit = () => { rect: Rect; padding: number } | undefined;

/** The moves that an app or a key asks for. */
export class Moves {
  /** What else there is to fit, such as overlays. */
  readonly alsoToFit: MeasureToFit[] = [];

  constructor(
    private readonly camera: Camera,
    private readonly mover: Mover,
    private readonly scene: Scene,
  ) {}

  setView(view: Partial<View>, pace: Pace): void {
    this.ask(() => this.mover.setView(view, pace));
  }

  /** Fits a rectangle or the layers. Where no layer has a size, it fits what there is of other kinds. */
  fit(rect: Rect | undefined, padding: number, pace: Pace): void {
    const { camera, scene, mover } = this;
    if (rect || camera.bounds || scene.opening) return this.ask(() => mover.fit(rect, padding, pace));
    const others = this.alsoToFit.flatMap((measure) => measure() ?? []);
    const layers = scene.layers.flatMap(({ visible, content, look }) => {
      const box = visible && content?.boxToFit;
      return box ? [outerRect(look, box)] : [];
    });
    const all = [...others.map((one) => one.rect), ...layers].reduce<Rect | null>(union, null);
    mover.fit(all ?? undefined, padding + Math.max(0, ...others.map((one) => one.padding)), pace);
  }

  /** Runs work that may move the view for a new picture's sake. A picture that is on its way out stays as it is. */
  holdingOutgoing(work: () => void): void {
    const before = this.camera.view;
    work();
    if (this.camera.view !== before) this.scene.holdOutgoing(before, this.camera.view);
  }

  /** A move that is asked for while a picture opens is meant for that picture. */
  private ask(move: () => void): void {
    if (this.camera.ready) move();
    else this.holdingOutgoing(move);
  }
}
