import { Fields } from '../../../base/files/descriptor.js';
import { textOf } from '../../../base/files/xml.js';
import type { Rect, Size } from '../../../geometry/rect.js';

// The small values of a manifest, each in the spellings of versions 2 and 3.

/** A resource may be given as just its id. */
export const resourcesIn = (parent: Fields, ...names: string[]): Fields[] =>
  names
    .flatMap((name) => parent.list(name))
    .map((one) => new Fields(typeof one === 'string' ? { id: one } : one, parent.url));

export const idOf = (resource: Fields): string | undefined => resource.text('id') ?? resource.text('@id');

/** With no prefix, as in `sc:Canvas`. */
export const typeOf = (resource: Fields): string =>
  (resource.text('type') ?? resource.text('@type') ?? '').replace(/^\w+:/, '');

export const hintsOf = (resource: Fields): unknown[] => [...resource.list('behavior'), ...resource.list('viewingHint')];

/** Plain text, in the reader's language if there is a choice. */
export function wordsOf(value: unknown): string | undefined {
  const byLanguage = new Map<string, unknown[]>();
  const add = (language: unknown, text: unknown) => {
    const name = typeof language === 'string' ? language.toLowerCase().split('-')[0]! : 'none';
    byLanguage.set(name, [...(byLanguage.get(name) ?? []), text].flat());
  };
  for (const one of [value ?? []].flat() as (Record<string, unknown> | string | null)[]) {
    if (typeof one !== 'object' || !one) add(undefined, one);
    else if ('@value' in one) add(one['@language'], one['@value']);
    else for (const [language, texts] of Object.entries(one)) add(language, texts);
  }
  const preferred = [...(globalThis.navigator?.languages ?? []).map((name) => name.split('-')[0]!), 'none'];
  const texts =
    byLanguage.get(preferred.find((name) => byLanguage.has(name)) ?? '') ?? [...byLanguage.values()][0] ?? [];
  const plain = texts.flatMap((text) =>
    typeof text === 'string' || typeof text === 'number' ? textOf(String(text)) : [],
  );
  return plain.filter(Boolean).join(' ') || undefined;
}

/** Reads `x,y,w,h`, in pixels or as percentages of `whole`. */
export function regionOf(text: string | undefined, whole: Partial<Size>): Rect | undefined {
  const [, unit, list] = /^(?:xywh=)?(?:(pixel|percent|pct):)?([-\d.,\s]+)(?:&|$)/.exec(text ?? '') ?? [];
  const isShare = !!unit && unit !== 'pixel';
  const sides = [whole.width, whole.height];
  const numbers = list?.split(',').map((one, i) => Number(one) * (isShare ? sides[i % 2]! / 100 : 1));
  if (numbers?.length !== 4 || !numbers.every(Number.isFinite)) return undefined;
  const [x, y, width, height] = numbers as [number, number, number, number];
  return width > 0 && height > 0 ? { x, y, width, height } : undefined;
}

/** What a target names, and its `xywh=…` if it has one. */
export function targetOf(target: Fields): { id: string | undefined; fragment: string | undefined } {
  const [source = target] = resourcesIn(target, 'source', 'full');
  const [id, hash] = idOf(source)?.split(/#(?=(?:.*&)?(?:xywh|t)=)/) ?? [];
  const fragments = [...resourcesIn(target, 'selector').map((selector) => selector.text('value')), hash];
  return { id, fragment: fragments.map((one) => /xywh=[^&]*/.exec(one ?? '')?.[0]).find(Boolean) };
}
