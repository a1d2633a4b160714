import { orReport } from '../../../base/checks.js';
import { windowOf } from '../../../base/element.js';
import { ignore } from '../../../base/errors.js';
import { ORIGIN, Pose } from '../../../core/frame/pose.js';
import type { Point } from '../../../geometry/rect.js';
import { HandleButtons } from './handleButtons.js';
import type { Space } from './space.js';
import { encode } from '../geometry/record.js';
import { colourOf } from '../layer/colours.js';
import { DEFAULT_INK } from '../layer/ink.js';
import { Sheet } from '../layer/sheet.js';
import type { Geometry } from '../types.js';
import type { Engine } from '../../../core/engine/engine.js';

const ACCENT = 0xff5c39ff;
const READOUT_STYLE = `position:absolute;left:0;top:0;padding:2px 6px;border-radius:4px;background:#000c;color:#fff;
  font:12px system-ui,sans-serif;white-space:nowrap`;

/** What an editor puts in the page: outlines, handles and the ruler's reading. None of it needs a React render. */
export class EditorView {
  readonly buttons: HandleButtons;
  private readonly sheet: Sheet;
  private readonly pose: Pose;
  private readout: HTMLOutputElement | undefined;
  /** Read when outlines first appear, since reading a style in each frame would be slow. */
  private accent: number | undefined;

  constructor(
    engine: Engine,
    private readonly container: HTMLElement,
    onFocusLost: () => void,
  ) {
    this.buttons = new HandleButtons(container, onFocusLost);
    this.sheet = new Sheet(container.ownerDocument, (canvas) => container.prepend(canvas));
    this.pose = new Pose(engine.compositor.frame);
  }

  drawOutlines(geometries: readonly Geometry[], space: Space): void {
    const stroke = (this.accent = geometries.length ? (this.accent ?? this.readAccent()) : undefined) ?? 0;
    const line = { ...DEFAULT_INK, stroke, strokeWidth: 2, radius: 0 };
    const dot = { ...line, fill: 0xffffffff, radius: 4 };
    this.pose.place({ ...space.look, clip: null }, ORIGIN);
    const marks = geometries.map((one) => ({ record: encode(one), ink: one.type === 'point' ? dot : line }));
    this.sheet.draw(marks, this.pose);
  }

  showReading(reading: { text: string; screen: Point } | undefined): void {
    if (!reading) return void (this.readout = this.readout?.remove() ?? undefined);
    if (!this.readout) {
      this.readout = this.container.appendChild(this.container.ownerDocument.createElement('output'));
      this.readout.style.cssText = READOUT_STYLE;
      this.readout.dir = 'auto';
    }
    const { text, screen } = reading;
    if (this.readout.textContent !== text) this.readout.textContent = text;
    this.readout.style.transform = `translate(${screen.x.toFixed(0)}px, ${screen.y.toFixed(0)}px) translate(-50%, -130%)`;
  }

  private readAccent(): number {
    const css = windowOf(this.container).getComputedStyle(this.container).getPropertyValue('--tc-accent').trim();
    return css ? orReport(() => colourOf('--tc-accent', css), ACCENT, ignore) : ACCENT;
  }
}
