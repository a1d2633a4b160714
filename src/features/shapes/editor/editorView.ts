import { orReport } from '../../../base/checks.js';
import { windowOf } from '../../../base/element.js';
import { ignore } from '../../../base/errors.js';
import { Frame, Pose, type Look } from '../../../core/contract/index.js';
import type { Point } from '../../../geometry/rect.js';
import { encode } from '../geometry/record.js';
import { colourOf } from '../layer/colours.js';
import { painterOf } from '../layer/marks.js';
import { DEFAULT_STYLE } from '../layer/shapeStyle.js';
import type { Geometry } from '../types.js';
import { HandleButtons } from './handleButtons.js';

const ACCENT = 0xff5c39ff;
const READOUT_STYLE = `position:absolute;left:0;top:0;padding:2px 6px;border-radius:4px;background:#000c;color:#fff;
  font:12px system-ui,sans-serif;white-space:nowrap`;

/** What an editor puts in the page: outlines, handles and the ruler's reading. None of it needs a React render. */
export class EditorView {
  readonly buttons: HandleButtons;
  private readout: HTMLOutputElement | undefined;
  /** Read when outlines first appear, since reading a style in each frame would be slow. */
  private accent: number | undefined;

  constructor(
    private readonly container: HTMLElement,
    onFocusLost: () => void,
  ) {
    this.buttons = new HandleButtons(container, onFocusLost);
  }

  drawOutlines(context: CanvasRenderingContext2D, frame: Frame, geometries: readonly Geometry[], look: Look): void {
    const line = { ...DEFAULT_STYLE, stroke: (this.accent ??= this.readAccent()), strokeWidth: 2, radius: 0 };
    const dot = { ...line, fill: 0xffffffff, radius: 4 };
    const pose = new Pose(frame);
    pose.place(look);
    const marks = geometries.map((one) => ({ record: encode(one), resolved: one.type === 'point' ? dot : line }));
    painterOf(marks, pose, pose)?.(context);
  }

  forgetAccent(): void {
    this.accent = undefined;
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
