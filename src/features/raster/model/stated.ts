// Readers for what files state of themselves. Each gives nothing for a value that makes no sense.

const UNITS: [names: RegExp, metres: number][] = [
  [/^(pm|picomet(er|re)s?)$/, 1e-12],
  [/^(å|angstroms?)$/, 1e-10],
  [/^(nm|nanomet(er|re)s?)$/, 1e-9],
  [/^([µμu]m|\\u00b5m|microns?|micromet(er|re)s?)$/, 1e-6],
  [/^(mm|millimet(er|re)s?)$/, 1e-3],
  [/^(cm|centimet(er|re)s?)$/, 1e-2],
  [/^(in|inch(es)?)$/, 0.0254],
  [/^(ft|foot|feet)$/, 0.3048],
  [/^(m|met(er|re)s?)$/, 1],
  [/^(km|kilomet(er|re)s?)$/, 1e3],
];

export function toMetres(length: unknown, unit: string | undefined): number | undefined {
  const name = unit?.trim().toLowerCase() ?? '';
  const metres = Number(length) * (UNITS.find(([names]) => names.test(name))?.[1] ?? NaN);
  // Rounded, so that 0.499 µm comes out as 4.99e-7.
  return metres > 0 && metres < Infinity ? Number(metres.toPrecision(12)) : undefined;
}

export function toRange(low: unknown, high: unknown): [number, number] | undefined {
  const [from = NaN, to = NaN] = [low, high].map((end) => Number.parseFloat(String(end)));
  return Number.isFinite(to - from) && from < to ? [from, to] : undefined;
}

/** From red, green and blue bytes. */
export const toHex = (bytes: number[]): string =>
  `#${bytes.map((byte) => (byte & 255).toString(16).padStart(2, '0')).join('')}`;

export function fromHex(text: string | undefined): string | undefined {
  const digits = /^#?([\da-f]{6})$/i.exec(text ?? '')?.[1];
  return digits && `#${digits.toLowerCase()}`;
}

/** Adding up many more than this gives white. */
const MOST_SHOWN_UNASKED = 8;

export const upTo = (count: number): number[] => Array.from({ length: count }, (_, i) => i);

export const firstChannels = (count: number): number[] => upTo(Math.min(count, MOST_SHOWN_UNASKED));
