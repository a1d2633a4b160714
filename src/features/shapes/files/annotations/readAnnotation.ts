import { show } from '../../../../base/errors.js';
import type { Size } from '../../../../geometry/rect.js';
import { checkGeometry } from '../../geometry/check.js';
import { checkedPlane } from '../../plane.js';
import { isObject, type Geometry, type Json, type ShapePlane } from '../../types.js';
import { checksumOf } from '../../uuid.js';
import { sameValue, withoutUndefined } from '../../values.js';
import { exactShape, idOf, keptIn, noteOf, plainIdFor, withNote, type Note, type Reading } from '../note.js';
import { asWebAnnotation } from './annotorious.js';
import type { Measure } from './readSvg.js';
import { listed, readSelectors, spatialIn } from './selectors.js';
import { indexOfRegion, pictureOf, regionTargetOf, spelledOut } from './targets.js';
import { PLAIN_MOTIVATION } from './types.js';
import { writeSelectors } from './writeSelectors.js';
import { asElements, writeSvg } from './writeSvg.js';

/** An annotation's other members, such as `body`, are its shape's properties. */
const OWN_MEMBERS = ['@context', 'id', 'type', 'target', 'tiledCanvas'];

export const isAnnotation = (value: unknown): value is Json =>
  isObject(value) && ('target' in value || listed(value.type).includes('Annotation'));

export function splitMembers(object: Json): [own: Json, others: Json] {
  const entries = Object.entries(object);
  const chosen = (isOwn: boolean) =>
    Object.fromEntries(entries.filter(([name]) => OWN_MEMBERS.includes(name) === isOwn));
  return [chosen(true), chosen(false)];
}

export const checksumOfSelectors = (selectors: unknown): string => checksumOf(String(spatialIn(selectors)[0]?.value));

/** What a shape is read as, once it has been written. A note with no checksum goes with the plainest SVG. */
function asWritten(shape: Geometry): Geometry[] {
  const plain = { type: 'SvgSelector', value: writeSvg(asElements(shape)) };
  return [writeSelectors(shape, 'annotorious'), plain].flatMap((selectors) => readIfValid(selectors) ?? []);
}

/** A shape may have more rings, or its selector more corners, than SVG is read with. */
export function readIfValid(selectors: unknown): Geometry | undefined {
  try {
    return readSelectors(selectors, {});
  } catch {
    return undefined;
  }
}

/** `isNoted` says that it is the note's, and not what the selectors say. */
export function geometryOf(annotation: Json, { size, warn }: Measure): { geometry: Geometry; isNoted: boolean } {
  const { selector, source } = regionTargetOf(annotation);
  const note = noteOf(annotation);
  // A selector that is just as it was written need not be parsed, so no limit on SVG keeps out what was saved.
  if (isObject(note.shape)) {
    const geometry = checkGeometry(note.shape);
    const check = note.check ?? checksumOf(writeSvg(asElements(geometry)));
    if (check === checksumOfSelectors(selector)) return { geometry, isNoted: true };
  }
  const statesSize = isObject(source) && typeof source.width === 'number' && typeof source.height === 'number';
  const measure = { size: size ?? (statesSize ? (source as unknown as Size) : undefined), warn };
  const geometry = exactShape(checkGeometry(readSelectors(selector, measure)), note, asWritten);
  const isNoted = geometry === note.shape;
  if (!isNoted && isObject(note.shape) && 'nucleus' in note.shape)
    warn?.('another program has changed its outline, so its nucleus is left out.');
  return { geometry, isNoted };
}

/** Release f2f0f0f named its own annotations `#shape-0` and so on, and had no planes. */
const isOldKind = (id: unknown, note: Note): boolean => typeof note.id === 'number' && id === plainIdFor(note.id);

export function planeOf(id: unknown, target: unknown, note: Note): ShapePlane | undefined {
  const { page = isOldKind(id, note) ? null : pictureOf(target), ...stack } = isObject(note.plane) ? note.plane : {};
  return checkedPlane('its plane', { ...stack, page: page ?? undefined });
}

export function readAnnotation(given: unknown, measure: Measure, isInPage: boolean): Reading {
  if (!isAnnotation(given)) throw new Error(isObject(given) ? 'it is no annotation.' : `it is ${show(given)}.`);
  const value = asWebAnnotation(given);
  const [own, properties] = splitMembers(value);
  const note = noteOf(value, measure.warn);
  const noted = keptIn(note);
  const size = measure.size ?? noted.size;
  const { geometry, isNoted } = geometryOf(value, { ...measure, size });
  const regions = listed(value.target).filter((target) => spatialIn(spelledOut(target).selector).length);
  if (regions.length > 1) measure.warn?.('it has several targets, and only the first with a region is shown.');
  if (Array.isArray(note.added) && note.added.includes('motivation') && properties.motivation === PLAIN_MOTIVATION) {
    own.motivation = PLAIN_MOTIVATION;
    delete properties.motivation;
  }
  const { selector, ...target } = isObject(value.target) ? value.target : ({} as Json);
  // A selector that would be written again just as it came need not be kept, and is then spelled to suit each file.
  const isPlain =
    (!isNoted || !!note.check) &&
    sameValue(listed(selector), writeSelectors(geometry, isInPage ? 'mirador' : 'annotorious')) &&
    Array.isArray(selector) === listed(selector).length > 1 &&
    indexOfRegion([target]) < 0;
  const annotation = isPlain
    ? withNote({ ...own, target }, {})
    : withNote(own, isNoted ? { shape: note.shape, check: note.check } : {});
  const isFromPage = (isInPage && !isOldKind(value.id, note)) || undefined;
  return {
    id: idOf(value, note),
    order: note.order,
    geometry,
    properties: { ...properties, ...note.properties },
    plane: planeOf(value.id, regionTargetOf(value), note),
    kept: withoutUndefined({ ...noted, annotation, size, isFromPage }),
  };
}
