import { fileError } from '../../../../base/errors.js';
import { refusePast, SHAPE_LIMITS } from '../../limits.js';

/** The members that may hold a file's entries. */
export const LIST_NAMES = ['features', 'items', 'geometries'];
const LIST_START = /* @__PURE__ */ new RegExp(`"(${LIST_NAMES.join('|')})"\\s*:\\s*$`);
const LOOK_BACK = 200;
/** An entry's properties lie some levels down, and further if it is inside others. */
const DEEPEST_TEXT = SHAPE_LIMITS.nesting + 64;

const [QUOTE, COMMA, OPEN_ARRAY, BACKSLASH, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = [34, 44, 91, 92, 93, 123, 125];

/** Lists that hold no others are most of a file, and a pattern gets over them several times as fast as a loop. */
const POSITIONS = /\[[^"[\]{}]*\](?:,\s*\[[^"[\]{}]*\]){0,999}/y;

const startsPositions = (text: string, at: number) => ((POSITIONS.lastIndex = at), POSITIONS.test(text));

/** Where the closing quote is. With none, it gives the text's length, or one more if the text ends in the middle of an escape. */
function endOfString(text: string, from: number): number {
  for (let at = from; ; at++) {
    const quote = text.indexOf('"', at);
    at = quote < 0 ? Math.max(text.length, from) : quote;
    let slashes = 0;
    while (at - slashes > from && text.charCodeAt(at - slashes - 1) === BACKSLASH) slashes++;
    if (quote < 0 || slashes % 2 === 0) return at + (slashes % 2);
  }
}

export const tooDeep = (name: string) =>
  fileError('too-large', name, `is nested deeper than the limit of ${SHAPE_LIMITS.nesting} levels.`);

const tooLongAnEntry = (name: string) =>
  fileError('too-large', name, `has an entry past the limit of ${SHAPE_LIMITS.entryBytes / 2 ** 20} MiB.`);

/**
 * Finds where a JSON text's entries lie, without parsing it. That is quick, so a file past a limit is refused before
 * anything is made of it. The entries can then be parsed one at a time, whatever the size of the whole.
 */
export class Scanner {
  /** Where each value at the top starts. There are several if the file has an entry on each line. */
  readonly tops: number[] = [];
  /** Where the list of entries has its brackets and commas. It has no name if it is the whole text. */
  list: { name: string | undefined; cuts: number[] } | undefined;
  /** The text with that list emptied. */
  around = '';
  length = 0;
  deepest = 0;
  private depth = 0;
  /** The depth inside the list while that is being read, and else -1. */
  private listDepth = -1;
  private isInString = false;
  private isEscaped = false;
  private lastText = '';

  constructor(private readonly name: string) {}

  get isCutShort(): boolean {
    return this.depth > 0 || this.isInString;
  }

  add(text: string): void {
    const { tops } = this;
    let { depth, deepest } = this;
    /** Where the text that is outside the list starts. */
    let outside = 0;
    let at = this.isInString ? endOfString(text, Number(this.isEscaped)) + 1 : 0;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === COMMA) {
        if (depth === this.listDepth) this.list!.cuts.push(this.length + at);
      } else if (code === QUOTE) at = endOfString(text, at + 1);
      else if (code === OPEN_ARRAY && depth > 2 && startsPositions(text, at)) at = POSITIONS.lastIndex - 1;
      else if (code === OPEN_ARRAY || code === OPEN_OBJECT) {
        if (!depth) tops.push(this.length + at);
        if (++depth > deepest) deepest = depth;
        if (code === OPEN_ARRAY && depth <= 2 && !this.list && tops.length === 1) this.openList(text, at, depth);
      } else if ((code === CLOSE_ARRAY || code === CLOSE_OBJECT) && depth && depth-- === this.listDepth) {
        this.list!.cuts.push(this.length + at);
        this.listDepth = -1;
        outside = at;
      }
    }
    Object.assign(this, { depth, deepest, isInString: at > text.length, isEscaped: at > text.length + 1 });
    this.length += text.length;
    this.lastText = (this.lastText + text.slice(-LOOK_BACK)).slice(-LOOK_BACK);
    if (tops.length > 1) this.around = '';
    else if (this.listDepth < 0) this.around += text.slice(outside);
    this.checkLimits();
  }

  private openList(text: string, at: number, depth: number): void {
    const name = LIST_START.exec(this.lastText + text.slice(Math.max(at - LOOK_BACK, 0), at))?.[1];
    if (depth === 2 && !name) return;
    this.list = { name, cuts: [this.length + at] };
    this.listDepth = depth;
    this.around += text.slice(0, at + 1);
  }

  private checkLimits(): void {
    const { tops, list, name } = this;
    if (this.deepest > DEEPEST_TEXT) throw tooDeep(name);
    const sinceLastEntry = this.length - ((tops.length > 1 ? tops : list?.cuts)?.at(-1) ?? 0);
    if (Math.max(sinceLastEntry, this.around.length) > SHAPE_LIMITS.entryBytes) throw tooLongAnEntry(name);
    refusePast(SHAPE_LIMITS.shapes, Math.max(tops.length, (list?.cuts.length ?? 0) - 1), 'shapes');
  }
}
