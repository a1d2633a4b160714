// Writes small PDFs for the stories, the tests and the benchmark. Places are in points from a page's bottom left, as in a PDF.
import { createHash } from 'node:crypto';

const FONTS = { Sans: 'Helvetica', Bold: 'Helvetica-Bold', Serif: 'Times-Roman', Mono: 'Courier' };
/** How many children a node of the tree of pages has. */
const FAN_OUT = 32;
const PADDING = Buffer.from('28BF4E5E4E758A4164004E56FFFA01082E2E00B6D0683E802F0CA9FE6453697A', 'hex');
const FILE_ID = Buffer.alloc(16, 7);

const md5 = (...parts) => createHash('md5').update(Buffer.concat(parts)).digest();
const hex = (bytes) => `<${bytes.toString('hex')}>`;

/** Draws a line of text, in Latin-1. */
export const textAt = (x, y, text, size = 12, font = 'Sans') =>
  `BT /${font} ${size} Tf ${x} ${y} Td (${text.replace(/[()\\]/g, '\\$&')}) Tj ET\n`;

function rc4(key, data) {
  const state = Uint8Array.from({ length: 256 }, (_, i) => i);
  const swap = (i, j) => ([state[i], state[j]] = [state[j], state[i]]);
  for (let i = 0, j = 0; i < 256; i++) swap(i, (j = (j + state[i] + key[i % key.length]) & 255));
  let [i, j] = [0, 0];
  return data.map((byte) => {
    i = (i + 1) & 255;
    swap(i, (j = (j + state[i]) & 255));
    return byte ^ state[(state[i] + state[j]) & 255];
  });
}

/** The standard security handler at its oldest and weakest, revision 2. */
function lockWith(password) {
  const padded = Buffer.concat([Buffer.from(password, 'latin1'), PADDING], 32);
  const owner = rc4(md5(padded).subarray(0, 5), padded);
  const key = md5(padded, owner, Buffer.from([0xfc, 0xff, 0xff, 0xff]), FILE_ID).subarray(0, 5);
  return {
    entry: `/Encrypt <</Filter /Standard /V 1 /R 2 /P -4 /O ${hex(owner)} /U ${hex(rc4(key, PADDING))}>>`,
    encrypt: (id, bytes) => rc4(md5(key, Buffer.from([id, id >> 8, id >> 16, 0, 0])).subarray(0, 10), bytes),
  };
}

/** A file's numbered objects. */
class Objects {
  bodies = [];

  constructor(password) {
    this.lock = password ? lockWith(password) : { entry: '', encrypt: (_, bytes) => bytes };
  }

  reserve() {
    return this.bodies.push(null);
  }

  /** `body` may be a function, which is given what writes a string. */
  add(body, id = this.reserve()) {
    const string = (text, encoding = 'utf16') => {
      const bytes =
        encoding === 'utf16' ? Buffer.from(`\ufeff${text}`, 'utf16le').swap16() : Buffer.from(text, encoding);
      return hex(this.lock.encrypt(id, bytes));
    };
    this.bodies[id - 1] = Buffer.from(typeof body === 'function' ? body(string) : body, 'latin1');
    return `${id} 0 R`;
  }

  stream(content, entries = '') {
    const id = this.reserve();
    const data = this.lock.encrypt(id, Buffer.from(content, 'latin1'));
    const parts = [`<<${entries} /Length ${data.length}>>\nstream\n`, data, '\nendstream'];
    this.bodies[id - 1] = Buffer.concat(parts.map((part) => Buffer.from(part)));
    return `${id} 0 R`;
  }

  toFile(trailer) {
    const parts = [Buffer.from('%PDF-1.7\n%\xe2\xe3\xcf\xd3\n', 'latin1')];
    let [at, table] = [parts[0].length, '0000000000 65535 f \n'];
    this.bodies.forEach((body, i) => {
      table += `${String(at).padStart(10, '0')} 00000 n \n`;
      at +=
        parts[parts.push(Buffer.concat([Buffer.from(`${i + 1} 0 obj\n`), body, Buffer.from('\nendobj\n')])) - 1].length;
    });
    const size = this.bodies.length + 1;
    const entries = `/Size ${size} ${trailer} ${this.lock.entry} /ID [${hex(FILE_ID)} ${hex(FILE_ID)}]`;
    return Buffer.concat([
      ...parts,
      Buffer.from(`xref\n0 ${size}\n${table}trailer\n<<${entries}>>\nstartxref\n${at}\n%%EOF\n`),
    ]);
  }
}

/** Returns the id of its root, and each page's parent. */
function addPageTree(objects, pageIds) {
  const parents = new Map();
  const nodes = [];
  let level = pageIds.map((id) => ({ id, count: 1 }));
  do {
    const below = level;
    level = Array.from({ length: Math.ceil(below.length / FAN_OUT) || 1 }, (_, i) => {
      const [id, kids] = [objects.reserve(), below.slice(i * FAN_OUT, (i + 1) * FAN_OUT)];
      for (const kid of kids) parents.set(kid.id, `/Parent ${id} 0 R`);
      return nodes[nodes.push({ id, kids, count: kids.reduce((sum, kid) => sum + kid.count, 0) }) - 1];
    });
  } while (level.length > 1);
  for (const { id, kids, count } of nodes)
    objects.add(
      `<</Type /Pages ${parents.get(id) ?? ''} /Count ${count} /Kids [${kids.map((kid) => `${kid.id} 0 R`).join(' ')}]>>`,
      id,
    );
  return { root: level[0].id, parents };
}

function addOutline(objects, items, parent, destinationOf) {
  const ids = items.map(() => objects.reserve());
  items.forEach((item, i) => {
    const links = (i ? `/Prev ${ids[i - 1]} 0 R ` : '') + (ids[i + 1] ? `/Next ${ids[i + 1]} 0 R ` : '');
    const inside = addOutline(objects, item.children ?? [], ids[i], destinationOf);
    objects.add(
      (string) =>
        `<</Title ${string(item.title)} /Parent ${parent} 0 R ${links}${inside} /Dest ${destinationOf(item)}>>`,
      ids[i],
    );
  });
  return ids.length ? `/First ${ids[0]} 0 R /Last ${ids.at(-1)} 0 R /Count ${ids.length}` : '';
}

/**
 * A page is `{ size, content, links, entries, resources }`, or a function of the file's objects that gives one. A link has a
 * `rect`, and a `url` or a `page` and `y`. `entries` and `catalog` are added to their dictionaries as they are.
 */
export function writePdf({ pages, title = '', outline = [], catalog = '', password }) {
  const objects = new Objects(password);
  const fontOf = ([name, base]) =>
    `/${name} ${objects.add(`<</Type /Font /Subtype /Type1 /BaseFont /${base} /Encoding /WinAnsiEncoding>>`)}`;
  const fonts = Object.entries(FONTS).map(fontOf).join(' ');
  const ids = pages.map(() => objects.reserve());
  const { root, parents } = addPageTree(objects, ids);
  const destinationOf = ({ page, y }) => `[${ids[page]} 0 R ${y === undefined ? '/Fit' : `/XYZ null ${y} null`}]`;
  pages.forEach((given, i) => {
    const {
      size = [612, 792],
      content = '',
      links = [],
      annotations = [],
      entries = '',
      resources = '',
      moreFonts = '',
    } = typeof given === 'function' ? given(objects) : given;
    const linkOf = (link) => (string) =>
      `<</Type /Annot /Subtype /Link /Border [0 0 0] /Rect [${link.rect.join(' ')}] ${link.url ? `/A <</S /URI /URI ${string(link.url, 'latin1')}>>` : `/Dest ${destinationOf(link)}`}>>`;
    const annots = [...links.map((link) => objects.add(linkOf(link))), ...annotations].join(' ');
    const own = `/MediaBox [0 0 ${size.join(' ')}] /Contents ${objects.stream(content)} /Annots [${annots}] ${entries}`;
    objects.add(
      `<</Type /Page ${parents.get(ids[i])} /Resources <</Font <<${fonts} ${moreFonts}>> ${resources}>> ${own}>>`,
      ids[i],
    );
  });
  const outlineId = objects.reserve();
  const headings = objects.add(
    `<</Type /Outlines ${addOutline(objects, outline, outlineId, destinationOf)}>>`,
    outlineId,
  );
  const more = typeof catalog === 'function' ? catalog(objects) : catalog;
  const catalogRef = objects.add(`<</Type /Catalog /Pages ${root} 0 R /Outlines ${headings} ${more}>>`);
  return objects.toFile(`/Root ${catalogRef} /Info ${objects.add((string) => `<</Title ${string(title)}>>`)}`);
}
