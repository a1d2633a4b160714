export type XmlNode = { [name: string]: string | XmlNode | (string | XmlNode)[] };

const ENTITIES: Record<string, string> = {
  amp: '&',
  lt: '<',
  gt: '>',
  quot: '"',
  apos: "'",
  copy: '©',
  reg: '®',
  nbsp: ' ',
  ndash: '–',
  mdash: '—',
  middot: '·',
};
export const ATTRIBUTE = /\s([^\s=]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g;
const TAG = /<(\/?)([^\s<>/]+)((?:\s+[^\s=<>/]+\s*=\s*(?:"[^"]*"|'[^']*'))*)\s*(\/?)>/y;
const SKIPPED: [open: string, close: string][] = [
  ['<!--', '-->'],
  ['<?', '?>'],
  ['<![CDATA[', ']]>'],
  ['<!', '>'],
];

const unescape = (text: string) =>
  text.replace(/&(#x[\da-f]{1,5}|#\d{1,6}|[a-z]+);/gi, (whole, name: string) =>
    name[0] === '#'
      ? String.fromCodePoint(Number(`0${name.slice(1)}`))
      : Object.hasOwn(ENTITIES, name)
        ? ENTITIES[name]!
        : whole,
  );

/** The words of a piece of HTML, for showing as text. */
export const textOf = (markup: string): string => unescape(markup.replace(/<\/?[a-z][^<>]*>/gi, '')).trim();

const localName = (name: string) => name.slice(name.indexOf(':') + 1);

function put(node: XmlNode, name: string, value: string | XmlNode) {
  const old = node[name];
  if (Array.isArray(old)) old.push(value);
  else node[name] = old === undefined ? value : [old, value];
}

/**
 * Reads a descriptor's XML into the shape that its JSON form has: attributes and children by local name, repeats
 * as arrays, and an element with only text as that text. Other text is under `#text`.
 * `DOMParser` is no use here: pages with Trusted Types forbid it.
 */
export function parseXml(text: string): XmlNode {
  const newNode = () => Object.create(null) as XmlNode;
  const stack = [{ name: '', node: newNode(), text: '' }];
  const fail = (at: number, problem: string) => new Error(`${problem} on line ${text.slice(0, at).split('\n').length}`);

  for (let at = 0, start; (start = text.indexOf('<', at)) >= 0;) {
    stack.at(-1)!.text += text.slice(at, start);
    const from = start;
    const skipped = SKIPPED.find(([open]) => text.startsWith(open, from));
    if (skipped) {
      at = text.indexOf(skipped[1], start) + skipped[1].length;
      if (at < start + skipped[1].length) throw fail(start, `"${skipped[0]}" is not closed`);
      continue;
    }
    TAG.lastIndex = start;
    const [, closing, name, attributes = '', selfClosing] = TAG.exec(text) ?? [];
    if (!name) throw fail(start, 'a tag is malformed');
    at = TAG.lastIndex;
    if (!closing) {
      const node = newNode();
      for (const [, key, double, single] of attributes.matchAll(ATTRIBUTE)) {
        if (!key!.startsWith('xmlns')) node[localName(key!)] = unescape(double ?? single!);
      }
      stack.push({ name, node, text: '' });
    }
    if (closing || selfClosing) {
      const done = stack.pop()!;
      if (done.name !== name) throw fail(start, `</${name}> has no matching start tag`);
      const words = unescape(done.text.trim());
      const onlyText = words && !Object.keys(done.node).length;
      put(
        stack.at(-1)!.node,
        localName(name),
        onlyText ? words : words ? Object.assign(done.node, { '#text': words }) : done.node,
      );
    }
  }
  if (stack.length > 1) throw fail(text.length, `<${stack.at(-1)!.name}> is not closed`);
  return stack[0]!.node;
}
