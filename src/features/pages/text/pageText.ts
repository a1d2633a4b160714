import { checkedArea } from '../../../base/checks.js';
import { badArgument } from '../../../base/errors.js';
import { growTo, isEmpty, noBox, rectOf, type Box, type Point, type Rect } from '../../../geometry/rect.js';
import { otherAxis, type Axis } from '../model/axes.js';
import type { PageLetters, PageWord } from '../types.js';

/** Letters that follow one another along one line, with the white space after them. */
export interface Run {
  start: number;
  end: number;
  box: Box;
  /** The way that it goes on the page. */
  axis: Axis;
  isBackwards: boolean;
}

export const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufeff]/;
/** A hyphen between small letters at the end of a line only breaks the word. */
const BROKEN_WORD = /(?<=\p{L})[-\u00ad]\n(?=\p{Ll})/gu;
/** How much further off a line is for lying above or below a point than for lying beside it. */
const ACROSS_WEIGHT = 4;
/** Of a line's height. A wider gap parts two runs, as between the cells of a table. */
const WIDEST_SPACE = 1.25;

const middleAlong = (box: Box, axis: Axis) => (axis === 'x' ? box.left + box.right : box.top + box.bottom) / 2;
const lengthAlong = (box: Box, axis: Axis) => (axis === 'x' ? box.right - box.left : box.bottom - box.top);

/** The space between two boxes along an axis. It is negative where they overlap. */
const gapBetween = (a: Box, b: Box, axis: Axis) =>
  Math.abs(middleAlong(a, axis) - middleAlong(b, axis)) - (lengthAlong(a, axis) + lengthAlong(b, axis)) / 2;

function growBy(box: Box, other: Box): void {
  growTo(box, other.left, other.top);
  growTo(box, other.right, other.bottom);
}

/** A page's text, and where each letter is. */
export class PageText {
  private foundRuns: Run[] | undefined;

  constructor(
    readonly text: string,
    private readonly boxes: Float32Array,
  ) {}

  get bytes(): number {
    return 2 * this.text.length + this.boxes.byteLength;
  }

  get runs(): Run[] {
    return (this.foundRuns ??= this.findRuns());
  }

  /** As someone would want it pasted: words whole, and ligatures spelled out. */
  plain(from = 0, to = this.text.length): string {
    const part = this.text.slice(from, to);
    return part.replace(BROKEN_WORD, '').replace(/[\ufb00-\ufb06]/g, (ligature) => ligature.normalize('NFKC'));
  }

  /** White space has none. */
  boxAt(offset: number): Box | undefined {
    const { boxes } = this;
    const [left, top, width, height] = [
      boxes[4 * offset]!,
      boxes[4 * offset + 1]!,
      boxes[4 * offset + 2]!,
      boxes[4 * offset + 3]!,
    ];
    if (this.text.charCodeAt(offset) <= 32 || !(width + height > 0)) return undefined;
    return { left, top, right: left + width, bottom: top + height };
  }

  boxAround(from: number, to: number): Box {
    const all = noBox();
    for (let offset = from; offset < to; offset++) {
      const box = this.boxAt(offset);
      if (box) growBy(all, box);
    }
    return all;
  }

  /** One for each run that the range touches. */
  rectsOf(from: number, to: number): Rect[] {
    const touched = this.runs.filter(({ start, end }) => start < to && end > from);
    const boxes = touched.map(({ start, end }) => this.boxAround(Math.max(start, from), Math.min(end, to)));
    return boxes.filter((box) => !isEmpty(box)).map(rectOf);
  }

  /** The run that is nearest to a point, and how far off it is. */
  runNear(point: Point): { run: Run; distance: number } | undefined {
    let nearest: { run: Run; distance: number } | undefined;
    for (const run of this.runs) {
      const off = (axis: Axis) =>
        Math.max(Math.abs(point[axis] - middleAlong(run.box, axis)) - lengthAlong(run.box, axis) / 2, 0);
      const distance = off(run.axis) + ACROSS_WEIGHT * off(otherAxis(run.axis));
      if (!nearest || distance < nearest.distance) nearest = { run, distance };
    }
    return nearest;
  }

  /** The place between two letters of a run that is nearest to a point. */
  offsetIn({ start, end, axis, isBackwards }: Run, point: Point): number {
    let after = start;
    for (let offset = start; offset < end; offset++) {
      const box = this.boxAt(offset);
      if (!box) continue;
      const isAhead = middleAlong(box, axis) > point[axis] !== isBackwards;
      // A point in a space goes to its nearer side.
      const before = this.boxAt(after - 1);
      const spot = { left: point.x, top: point.y, right: point.x, bottom: point.y };
      if (isAhead) return before && gapBetween(before, spot, axis) < gapBetween(box, spot, axis) ? after : offset;
      after = offset + 1;
    }
    return after;
  }

  private findRuns(): Run[] {
    const { text } = this;
    const runs: Run[] = [];
    let [last, hasDirection]: [Box | undefined, boolean] = [undefined, false];
    for (let offset = 0; offset < text.length; offset++) {
      const box = this.boxAt(offset);
      if (text[offset] === '\n') last = undefined;
      if (!box) continue;
      const run = runs.at(-1);
      const step: Point | undefined = last && {
        x: middleAlong(box, 'x') - middleAlong(last, 'x'),
        y: middleAlong(box, 'y') - middleAlong(last, 'y'),
      };
      if (step && !hasDirection && (step.x || step.y)) {
        const axis = Math.abs(step.x) >= Math.abs(step.y) ? 'x' : 'y';
        const way = { axis, isBackwards: step[axis] < 0 } as const;
        if (follows(last!, box, way)) Object.assign(run!, way);
        // An accent lies over its letter, and tells nothing of the way.
        hasDirection = Math.abs(step[axis]) > lengthAlong(last!, axis) / 2;
      }
      if (last && follows(last, box, run!)) growBy(run!.box, box);
      else {
        if (run) run.end = offset;
        runs.push({ start: run ? offset : 0, end: text.length, box: { ...box }, axis: 'x', isBackwards: false });
        hasDirection = false;
      }
      last = box;
    }
    return runs;
  }
}

function follows(last: Box, box: Box, { axis, isBackwards }: Pick<Run, 'axis' | 'isBackwards'>): boolean {
  const across = otherAxis(axis);
  const [gap, height] = [gapBetween(last, box, axis), Math.max(lengthAlong(last, across), lengthAlong(box, across))];
  const goesOn = middleAlong(box, axis) < middleAlong(last, axis) === isBackwards;
  return gapBetween(last, box, across) < 0 && (gap < 0 || (goesOn && gap < WIDEST_SPACE * height));
}

function fromWords(words: readonly PageWord[], name: string): PageText {
  const boxes: number[] = [];
  let [text, last]: [string, Rect?] = [''];
  for (const word of words) {
    if (typeof word?.text !== 'string') throw badArgument(`A word of ${name}`, 'an object with text and a rect', word);
    const rect = checkedArea(`${name}: rect`, word.rect);
    const middle = rect.y + rect.height / 2;
    if (last && !/\s$/.test(text)) text += middle < last.y || middle > last.y + last.height ? '\n' : ' ';
    while (boxes.length < 4 * text.length) boxes.push(0);
    const { length } = word.text.trimEnd();
    const [width, isBackwards] = [rect.width / length, RIGHT_TO_LEFT.test(word.text)];
    for (let i = 0; i < length; i++)
      boxes.push(rect.x + width * (isBackwards ? length - 1 - i : i), rect.y, width, rect.height);
    text += word.text;
    last = rect;
  }
  return new PageText(
    text,
    Float32Array.from({ length: 4 * text.length }, (_, i) => boxes[i] ?? 0),
  );
}

export function toPageText(given: readonly PageWord[] | PageLetters, index: number): PageText {
  const name = `The text of page ${index + 1}`;
  if (Array.isArray(given)) return fromWords(given, name);
  const { text, boxes } = (given ?? {}) as PageLetters;
  if (typeof text !== 'string' || boxes?.length !== 4 * text.length)
    throw badArgument(name, 'a list of words, or a text with four numbers in boxes for each letter', given);
  return new PageText(text, boxes instanceof Float32Array ? boxes : Float32Array.from(boxes));
}
