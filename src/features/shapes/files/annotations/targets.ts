import { isObject, type Json } from '../../types.js';
import { fragmentSelector, listed, spatialIn } from './selectors.js';

const selectsRegion = (fragment: string | undefined) => !!fragment && spatialIn(fragmentSelector(fragment)).length > 0;

/** A target in its long form, with a region in its URL turned into a selector. */
export function spelledOut(target: unknown): Json {
  const given = isObject(target) ? target : { source: target };
  if (spatialIn(given.selector).length) return given;
  const member = 'source' in given ? 'source' : 'id';
  const resource = given[member];
  const [url, fragment] = String(isObject(resource) ? resource.id : resource).split('#');
  if (!selectsRegion(fragment)) return given;
  const selector = given.selector
    ? [fragmentSelector(fragment!), ...listed(given.selector)]
    : fragmentSelector(fragment!);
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
export const indexOfRegion = (targets: unknown[]): number =>
  targets.findIndex((one) => spatialIn(spelledOut(one).selector).length > 0);

export function regionTargetOf(annotation: Json): Json {
  const targets = listed(annotation.target);
  const index = indexOfRegion(targets);
  if (index < 0) throw new Error('its target selects no region of a picture.');
  return spelledOut(targets[index]);
}

/** The picture or canvas that a target names, if it names one. Mirador's editor puts that in the target's `id`. */
export function pictureOf(target: unknown): string | undefined {
  const { source, id } = spelledOut(target);
  const named = (isObject(source) ? (source.id ?? source['@id']) : source) ?? id;
  if (typeof named !== 'string') return undefined;
  const [url, fragment] = named.split('#');
  return selectsRegion(fragment) ? url : named;
}

/** The target on another picture. What it said of the old one goes. */
export function withPicture(target: unknown, picture: string): Json {
  const { source, id, ...members } = spelledOut(target);
  return { ...(source !== undefined && id !== undefined && { id }), source: picture, ...members };
}
