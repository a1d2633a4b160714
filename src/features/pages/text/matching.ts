/** Stands for a hyphen at the end of a line, which may belong to the word or only break it. */
const BREAK = '\u00ad';
/** Accents, whether they combine or stand alone as TeX sets them, Hebrew and Arabic vowels, and what has no width. */
const IGNORED =
  /[\u0300-\u036f\u0591-\u05bd\u05c1-\u05c7\u064b-\u065f\u0670]|[\u0640¨¯´¸ˆˇ˘-˝\u00ad\u200b-\u200f\ufeff]/g;
/** Scripts that put no space between words, so that a line may end inside one. */
const UNSPACED = /[\u0e00-\u0eff\u2e80-\u9fff\uac00-\ud7af\uf900-\ufaff\u{20000}-\u{3ffff}]/u;
const PLAIN: Record<string, string> = { ß: 'ss', ς: 'σ', ı: 'i', ø: 'o', ł: 'l', đ: 'd', æ: 'ae', œ: 'oe' };

const folded = /* @__PURE__ */ new Map<string, string>();

function foldLetter(letter: string): string {
  if (/\s/.test(letter)) return ' ';
  const bare = letter.replace(IGNORED, '').normalize('NFKD').toLowerCase().replace(IGNORED, '').normalize('NFC');
  return (PLAIN[bare] ?? bare)
    .replace(/[‘’‚′]/g, "'")
    .replace(/[“”„]/g, '"')
    .replace(/[‐-―−]/g, '-');
}

/** The text with no case, accents or runs of white space, and for each unit of that, where it came from. */
function fold(text: string): { plain: string; origins: number[] } {
  const origins: number[] = [];
  let [plain, offset, last] = ['', 0, ' '];
  for (const letter of text) {
    let now = folded.get(letter) ?? folded.set(letter, foldLetter(letter)).get(letter)!;
    if ((now === '-' || letter === BREAK) && text[offset + 1] === '\n' && last !== ' ') now = BREAK;
    if (now && !(now === ' ' && (last === ' ' || last === BREAK))) plain += last = now;
    while (origins.length < plain.length) origins.push(offset);
    offset += letter.length;
  }
  return { plain, origins };
}

/** Gives nothing for a query with nothing to find. */
export function patternFor(query: string): RegExp | undefined {
  const letters = Array.from(fold(query.replaceAll('\n', ' ')).plain.trim());
  const parts = letters.map((letter, i) => {
    const own =
      letter === '-'
        ? `[-${BREAK}]`
        : letter === ' '
          ? `(?: |(?<=${BREAK}))`
          : letter.replace(/[$(-+./?[-^{-}]/, '\\$&');
    if (i === letters.length - 1) return own;
    return own + (UNSPACED.test(letter) && letters[i + 1] !== ' ' ? ' ?' : letter === ' ' ? '' : `${BREAK}?`);
  });
  return parts.length ? new RegExp(parts.join(''), 'g') : undefined;
}

/** Where a pattern is found in a page's text, as offsets into that text. */
export function rangesOf(pattern: RegExp, text: string): [from: number, to: number][] {
  const { plain, origins } = fold(text);
  return Array.from(plain.matchAll(pattern), ({ index, 0: { length } }) => {
    const last = origins[index + length - 1]!;
    return [origins[index]!, last + (text.codePointAt(last)! > 0xffff ? 2 : 1)];
  });
}
