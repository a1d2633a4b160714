import { show, TiledCanvasError } from '../../base/errors.js';
import type { Size } from '../../geometry/rect.js';
import { checkGeometry } from '../geometry/check.js';
import { sameGeometry } from '../geometry/record.js';
import { isObject, type Entry, type Geometry, type Json } from '../types.js';
import { saysMore } from './features.js';
import { exactShape, noteOf, withNote, withoutUndefined, type Reading } from './note.js';
import { fragmentSelector, listed, readSelectors, replaceSpatial, spatialIn, writeSelectors } from './selectors.js';

export interface WebAnnotation {
  id: string;
  type: 'Annotation';
  target: unknown;
  [member: string]: unknown;
}

export interface AnnotationPage {
  type: 'AnnotationPage';
  items: WebAnnotation[];
  [member: string]: unknown;
}

export const ANNOTATION_CONTEXT = 'http://www.w3.org/ns/anno.jsonld';
/** An annotation's other members, such as `body`, are its shape's properties. */
const OWN_MEMBERS = ['@context', 'id', 'type', 'target', 'tiledCanvas'];

export const isAnnotation = (value: unknown): value is Json =>
  isObject(value) && ('target' in value || listed(value.type).includes('Annotation'));

/** An annotation's id is text. */
export const idFor = (id: unknown) => (typeof id === 'number' ? `#shape-${id}` : id);

function splitMembers(object: Json): [own: Json, others: Json] {
  const entries = Object.entries(object);
  const chosen = (isOwn: boolean) =>
    Object.fromEntries(entries.filter(([name]) => OWN_MEMBERS.includes(name) === isOwn));
  return [chosen(true), chosen(false)];
}

/** A target in its long form, with a region in its URL turned into a selector. */
function spelledOut(target: unknown): Json {
  const given = isObject(target) ? target : { source: target };
  if (spatialIn(given.selector).length) return given;
  const member = 'source' in given ? 'source' : 'id';
  const resource = given[member];
  const [url, fragment] = String(isObject(resource) ? resource.id : resource).split('#');
  if (!fragment || !spatialIn(fragmentSelector(fragment)).length) return given;
  const selector = given.selector
    ? [fragmentSelector(fragment), ...listed(given.selector)]
    : fragmentSelector(fragment);
  if (member === 'source')
    return {
      type: 'SpecificResource',
      ...given,
      source: isObject(resource) ? { ...resource, id: url } : url,
      selector,
    };
  return { type: 'SpecificResource', source: { ...given, id: url }, selector };
}

/** Of several targets, the first with a region is the shape. */
const indexOfRegion = (targets: unknown[]) =>
  targets.findIndex((one) => spatialIn(spelledOut(one).selector).length > 0);

const asWritten = (geometry: Geometry) => readSelectors(writeSelectors(geometry), undefined);

function regionTargetOf(annotation: Json): Json {
  const targets = listed(annotation.target);
  if (indexOfRegion(targets) < 0) throw new Error('its target selects no region of a picture.');
  return spelledOut(targets[indexOfRegion(targets)]);
}

/** As the annotation's selectors have it, with no regard to a note. */
function statedGeometry(annotation: Json, givenSize: Size | undefined): Geometry {
  const { selector, source } = regionTargetOf(annotation);
  const statesSize = isObject(source) && typeof source.width === 'number' && typeof source.height === 'number';
  return readSelectors(selector, givenSize ?? (statesSize ? (source as unknown as Size) : undefined));
}

function geometryOf(annotation: Json, size: Size | undefined): Geometry {
  const note = noteOf(annotation);
  // A selector that is just as it was written need not be parsed, so no limit on SVG keeps out what was saved.
  const [first] = spatialIn(regionTargetOf(annotation).selector);
  if (isObject(note.shape) && first!.value === writeSelectors(checkGeometry(note.shape))[0]!.value) return note.shape;
  return exactShape(checkGeometry(statedGeometry(annotation, size)), note, asWritten);
}

/** Whether `read` gives this geometry. A failure to read is no. */
function gives(read: () => Geometry, geometry: Geometry): boolean {
  try {
    return sameGeometry(read(), geometry);
  } catch {
    return false;
  }
}

export function readAnnotation(value: unknown, givenSize: Size | undefined): Reading {
  if (!isAnnotation(value)) throw new Error(isObject(value) ? 'it is no annotation.' : `it is ${show(value)}.`);
  const [annotation, properties] = splitMembers(value);
  const note = noteOf(value);
  const size = givenSize ?? note.size;
  return {
    id: note.id !== undefined && idFor(note.id) === value.id ? note.id : value.id,
    geometry: geometryOf(value, size),
    properties: { ...properties, ...note.properties },
    kept: { annotation, size, feature: isObject(note.feature) ? note.feature : undefined },
  };
}

function newAnnotation(id: Entry['id'], imageUrl: string | undefined): Json {
  if (imageUrl === undefined)
    throw new TiledCanvasError('argument', `The picture’s URL is needed to write shape ${show(id)} as an annotation.`);
  const target = { type: 'SpecificResource', source: imageUrl };
  return { '@context': ANNOTATION_CONTEXT, id: idFor(id), type: 'Annotation', target };
}

export function writeAnnotation({ id, geometry, properties, kept = {} }: Entry, imageUrl: string | undefined): Json {
  const { annotation: old = newAnnotation(id, imageUrl), feature, size } = kept;
  const targets = listed(old.target);
  const index = Math.max(indexOfRegion(targets), 0);
  let target = targets[index];
  if (!gives(() => geometryOf(old, size), geometry)) {
    const long = spelledOut(target);
    target = { ...long, selector: replaceSpatial(long.selector, writeSelectors(geometry)) };
  }
  if (imageUrl !== undefined && isObject(target) && target.selector) target = { source: imageUrl, ...target };

  const [clashing, members] = splitMembers(withoutUndefined(properties));
  const annotation = { ...old, ...members, target: Array.isArray(old.target) ? targets.with(index, target) : target };
  const isExactAt = (given: Size | undefined) => gives(() => statedGeometry(annotation, given), geometry);
  const needsNote = !isExactAt(undefined);
  const needsSize = needsNote && !!size && isExactAt(size);
  return withNote(annotation, {
    shape: needsNote && !needsSize ? geometry : undefined,
    size: needsSize ? size : undefined,
    id: typeof id === 'number' && old.id === idFor(id) ? id : undefined,
    properties: Object.keys(clashing).length ? clashing : undefined,
    feature: feature && saysMore(feature, id) ? withNote(feature, { shape: noteOf(feature).shape }) : undefined,
  });
}
