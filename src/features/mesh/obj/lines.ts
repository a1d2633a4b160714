import { fileError, show, type TiledCanvasError } from '../../../base/errors.js';

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** Steps through the statements of an OBJ or MTL file. */
export class ObjLines {
  /** Of the statement's first line, from 1. */
  number = 0;
  keyword = '';
  /** What follows the keyword, up to any comment. */
  words: string[] = [];
  private whole = '';
  private nextNumber = 1;
  private readonly ends = /\r\n?|\n|$/g;
  private at = 0;

  constructor(
    private readonly text: string,
    readonly url: string,
    /** A backslash at the end joins the next line on. In an MTL file it is more likely part of a path. */
    private readonly continues: boolean,
  ) {}

  /** All that follows the keyword, since a name may hold spaces, and a "#" that no space follows. */
  get rest(): string {
    return this.whole
      .slice(this.keyword.length)
      .replace(/\s#(\s.*)?$/, '')
      .trim();
  }

  next(): boolean {
    while (this.at < this.text.length) {
      this.number = this.nextNumber;
      const pieces = [this.take()];
      if (!pieces[0] || pieces[0].startsWith('#')) continue;
      while (this.continues && pieces.at(-1)!.endsWith('\\') && this.at < this.text.length)
        pieces.push(pieces.pop()!.slice(0, -1), this.take());
      const line = pieces.join(' ').trim();
      // Within a word it is no comment: it may be part of a name, or of Windows' "1.#IND".
      const comment = line.search(/\s#/);
      this.whole = line;
      this.words = (comment < 0 ? line : line.slice(0, comment).trimEnd()).split(/\s+/);
      this.keyword = this.words.shift()!.toLowerCase();
      return true;
    }
    return false;
  }

  /** The number at one of the words. Without a fallback, it must be there. */
  numberAt(index: number, fallback?: number): number {
    const word = this.words[index];
    if (word === undefined && fallback !== undefined) return fallback;
    if (word === undefined) throw this.error(`"${this.keyword}" has too few numbers: ${index}.`);
    const number = NUMBER.test(word) ? Number(word) : NaN;
    if (Number.isFinite(number)) return number;
    throw this.error(
      `${show(word)} is not a number${/^-?\d+,\d+$/.test(word) ? ': its decimal mark must be a point' : ''}.`,
    );
  }

  error(problem: string, line = this.number): TiledCanvasError {
    return fileError('format', this.url, `has a fault at line ${line}: ${problem}`);
  }

  private take(): string {
    this.ends.lastIndex = this.at;
    const end = this.ends.exec(this.text)!;
    const line = this.text.slice(this.at, end.index).trim();
    this.at = end.index + end[0].length;
    this.nextNumber++;
    return line;
  }
}
