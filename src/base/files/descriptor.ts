import { fileError, messageOf, show } from '../errors.js';
import { readBytes, splitQuery, type NamedFile } from './file.js';
import { decodeText, describeKind, sniff } from './sniff.js';
import { parseXml } from './xml.js';

/** One object of a descriptor, from XML or JSON alike, whose readers say what is wrong and where. */
export class Fields {
  private readonly values: Map<string, unknown>;

  constructor(
    value: unknown,
    readonly url: string,
    /** Which part of the file this is, for errors. */
    private readonly part = '',
  ) {
    const entries = typeof value === 'object' && value ? Object.entries(value) : [];
    this.values = new Map(entries.map(([name, field]) => [name.toLowerCase(), field]));
  }

  /** Names match in any case. Null and blank count as missing. */
  get(name: string): unknown {
    const value = this.values.get(name.toLowerCase());
    return (typeof value === 'string' ? value.trim() || undefined : value) ?? undefined;
  }

  has(name: string): boolean {
    return this.get(name) !== undefined;
  }

  child(name: string): Fields {
    return new Fields(this.get(name), this.url, this.part);
  }

  /** A field that may hold none, one or many. */
  list(name: string): unknown[] {
    return [this.get(name) ?? []].flat();
  }

  children(name: string): Fields[] {
    return this.list(name).map((value) => new Fields(value, this.url));
  }

  text(name: string): string | undefined {
    const value = this.get(name);
    return typeof value === 'string' ? value : undefined;
  }

  /** A name as it is spelt, which may be a number. */
  label(name: string): string | undefined {
    const value = this.values.get(name.toLowerCase());
    return typeof value === 'string' || typeof value === 'number' ? String(value) : undefined;
  }

  integer(name: string, min: number, fallback?: number): number {
    const value = this.get(name) ?? fallback;
    if (value === undefined) throw this.error(`has no ${name}.`);
    return this.toInteger(name, value, min);
  }

  toInteger(name: string, value: unknown, min: number): number {
    // "1.000" is a thousand in much of the world, so it is not taken for 1.
    const spelled = typeof value === 'string' && /^\s*[+-]?\d+(\.0{1,2}|\.0{4,})?\s*$/.test(value);
    const number = spelled ? Number(value) : value;
    if (typeof number === 'number' && Number.isInteger(number) && number >= min) return number;
    throw this.error(`has ${name} ${show(value)}, which must be a whole number of at least ${min}.`);
  }

  error(problem: string) {
    return fileError('format', this.url, this.part ? `(${this.part}) ${problem}` : problem);
  }
}

export function parseDescriptor(bytes: Uint8Array, url: string): Fields {
  const kind = sniff(bytes);
  if (kind !== 'text') throw fileError('format', url, `${describeKind(kind)}, not a descriptor of a pyramid.`);
  const text = decodeText(bytes);
  const xml = text.startsWith('<');
  try {
    // JSONP is read as the JSON inside it, and never run.
    return new Fields(xml ? parseXml(text) : JSON.parse(/^[\w$.]+\s*\((.*)\)\s*;?$/s.exec(text)?.[1] ?? text), url);
  } catch (cause) {
    throw fileError('format', url, `is not valid ${xml ? 'XML' : 'JSON'}: ${messageOf(cause)}.`, { cause });
  }
}

export async function readDescriptor(file: NamedFile): Promise<Fields> {
  return parseDescriptor(await readBytes(file), file.url);
}

/** Makes URLs under a folder, each with the query string that the folder has, or else the descriptor. */
export function resolveFolder(folder: string, file: NamedFile): (path: string) => string {
  let base: URL;
  let inherited = '';
  try {
    const [path, query] = file.local ? [] : splitQuery(file.url);
    // Where the path is in the query, the URL parser cannot find the descriptor's neighbours.
    base =
      path?.includes('?') && folder.startsWith('./')
        ? new URL(path.replace(/[^/=]*$/, '') + folder.slice(2))
        : new URL(folder, path);
    // A signature covers the tiles too, but is not for another host to see.
    if (path && new URL(path).origin === base.origin) inherited = query!;
  } catch {
    const problem =
      'describes tiles that lie beside it, which a lone file cannot reach. Serve its folder and give its URL.';
    throw fileError('format', file.url, problem);
  }
  const [start, own] = splitQuery(base.href);
  return (path) => start.replace(/\/?$/, '/') + path + (own || inherited);
}
