import { fileError } from '../../base/errors.js';
import { SHAPE_LIMITS } from '../limits.js';
import { isObject, type FileRest, type Json } from '../types.js';
import { isAnnotation } from './annotations.js';
import { isGeoJson } from './features.js';

/** A file's list of entries, and what stood around it. */
export interface Document extends Pick<FileRest, 'format' | 'members'> {
  items: readonly unknown[];
}

function isTooDeep(value: object, levelsLeft: number): boolean {
  if (!levelsLeft) return true;
  const members: unknown[] = Array.isArray(value) ? value : Object.values(value);
  for (const member of members)
    if (typeof member === 'object' && member && isTooDeep(member, levelsLeft - 1)) return true;
  return false;
}

/** What is nested too deeply could be read, but never written out again. */
export function checkNesting(value: unknown, name: string): void {
  if (typeof value === 'object' && value && isTooDeep(value, SHAPE_LIMITS.nesting))
    throw fileError('too-large', name, `is nested deeper than the limit of ${SHAPE_LIMITS.nesting} levels.`);
}

function whatElse({ type, '@type': oldType }: Json): string {
  if (type === 'Topology') return 'is TopoJSON. Convert it to GeoJSON.';
  if (type === 'Manifest' || oldType === 'sc:Manifest') return 'is a IIIF manifest. Give one of its annotation pages.';
  if (oldType === 'sc:AnnotationList' || oldType === 'oa:Annotation')
    return 'holds the Open Annotations of IIIF 2. Convert it to IIIF 3.';
  return 'is neither GeoJSON nor Web Annotations.';
}

export function documentOf(json: unknown, name: string): Document {
  const refusal = (problem: string) => fileError('format', name, problem);
  if (isObject(json) && json.type === 'FeatureCollection') {
    const { features, ...members } = json;
    if (!Array.isArray(features)) throw refusal('is a FeatureCollection with no list of features.');
    return { format: 'geojson', members, items: features };
  }
  if (isObject(json) && json.type === 'AnnotationPage') {
    const { items, ...members } = json;
    if (!Array.isArray(items)) throw refusal('is an AnnotationPage with no items. Give the URL in its id.');
    return { format: 'annotations', members, items };
  }
  if (isObject(json) && [json.type].flat().includes('AnnotationCollection')) {
    const { first, ...collection } = json;
    if (!isObject(first) || first.next) throw refusal('is a collection whose pages lie elsewhere. Load each page.');
    return documentOf({ partOf: collection, ...first, type: 'AnnotationPage' }, name);
  }

  const items: unknown[] = Array.isArray(json) ? json : [json];
  const known = items.find((item) => isGeoJson(item) || isAnnotation(item));
  if (!known) checkNesting(json, name);
  if (items.length && !known) throw refusal(whatElse(isObject(items[0]) ? items[0] : {}));
  return { format: isGeoJson(known) ? 'geojson' : 'annotations', members: {}, items };
}
