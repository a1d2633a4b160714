import { show, TiledCanvasError } from '../../../../base/errors.js';
import { sameGeometry } from '../../geometry/record.js';
import { isObject, type Entry, type FileExtras, type Geometry, type Json, type ShapeId } from '../../types.js';
import { isUuid, uuidFor } from '../../uuid.js';
import { samePoint } from '../../valid/edges.js';
import { sameValue, withoutUndefined } from '../../values.js';
import { noteOf, noteOfId, withNote, type Note, type Placing } from '../note.js';
import { checksumOfSelectors, geometryOf, planeOf, readIfValid, splitMembers } from './readAnnotation.js';
import { listed, spatialIn } from './selectors.js';
import { indexOfRegion, pictureOf, spelledOut, withPicture } from './targets.js';
import { ANNOTATION_CONTEXT, PLAIN_MOTIVATION } from './types.js';
import { isDrawnByMirador, replaceSpatial, writeSelectors } from './writeSelectors.js';

export interface AnnotationOptions {
  /** In a page for IIIF viewers, and not in a list for Annotorious. */
  isInPage: boolean;
  imageUrl: string | undefined;
  storeUuid: () => string;
}

const NEW_TARGET = { type: 'SpecificResource' };

const isUri = (id: unknown) => typeof id === 'string' && /^[a-z][a-z\d+.-]*:\S+$/i.test(id);

/** IIIF wants ids on the web, so they are put beneath the picture's where that is. */
export function uriFor(kind: string, uuid: string, picture: string | undefined): string {
  const [, scheme, path] = /^(https?:\/\/)(?:[^/@]*@)?([^?#\s]+?)\/?(?:[?#]|$)/i.exec(picture ?? '') ?? [];
  return path ? `${scheme}${path}/${kind}/${uuid}` : `urn:uuid:${uuid}`;
}

const uuidOfShape = (id: ShapeId, storeUuid: string): string =>
  isUuid(id) ? id : uuidFor(JSON.stringify(id), storeUuid);

/** What a kept annotation was read as. One that came in a note may be damaged. */
function readAgain({ annotation, size }: FileExtras): Geometry | undefined {
  try {
    return annotation && indexOfRegion(listed(annotation.target)) >= 0
      ? geometryOf(annotation, { size }).geometry
      : undefined;
  } catch {
    return undefined;
  }
}

/** What came in a page is left as its own viewers had it. Only `pixel:` goes, which Mirador cannot read. */
const suitsPage = (selectors: unknown, { isFromPage }: FileExtras) =>
  isFromPage ? !String(spatialIn(selectors)[0]!.value).includes('xywh=pixel:') : isDrawnByMirador(selectors);

/** Most outlines come back exactly, which need not be tried. */
const isPlainPolygon = (geometry: Geometry) =>
  geometry.type === 'polygon' &&
  !(geometry.holes ?? geometry.parts ?? geometry.nucleus) &&
  !samePoint(geometry.points[0]!, geometry.points.at(-1)!);

/** The target with the shape's region, and a note of what its selectors do not say exactly. */
function withRegion(
  target: unknown,
  geometry: Geometry,
  kept: FileExtras,
  isInPage: boolean,
): { target: unknown; note: Note } {
  const { annotation = {}, size } = kept;
  const before = readAgain(kept);
  const long = spelledOut(target);
  if (before && sameGeometry(before, geometry) && (!isInPage || suitsPage(long.selector, kept))) {
    const { shape, check } = noteOf(annotation);
    const isMeasured = !!size && /percent:|pct:|viewBox/i.test(JSON.stringify(long.selector));
    return { target, note: { shape, check, size: isMeasured ? size : undefined } };
  }
  const text = spatialIn(long.selector).find(({ type }) => type === 'SvgSelector')?.value;
  const old = before && typeof text === 'string' ? { text, geometry: before, size } : undefined;
  const fresh = writeSelectors(geometry, isInPage ? 'mirador' : 'annotorious', old);
  const read = !old && isPlainPolygon(geometry) ? geometry : readIfValid(fresh);
  const isExact = read === geometry || (!!read && sameGeometry(read, geometry));
  return {
    target: { ...long, selector: replaceSpatial(long.selector, fresh) },
    note: isExact ? {} : { shape: geometry, check: checksumOfSelectors(fresh) },
  };
}

function onItsPicture(target: unknown, { id, plane, kept }: Entry, imageUrl: string | undefined): unknown {
  const named = pictureOf(target);
  const picture = typeof plane?.page === 'string' ? plane.page : (named ?? imageUrl);
  if (picture === undefined && !kept?.annotation)
    throw new TiledCanvasError('argument', `The picture’s URL is needed to write shape ${show(id)} as an annotation.`);
  // A source that is an object with no id is still its file's word.
  const isUnnamed = named === undefined && typeof plane?.page !== 'string' && isObject(spelledOut(target).source);
  return picture === undefined || picture === named || isUnnamed ? target : withPicture(target, picture);
}

export function writeAnnotation(entry: Entry, placing: Placing, options: AnnotationOptions): Json {
  const { id, geometry, properties, plane, kept = {} } = entry;
  const { isInPage, imageUrl, storeUuid } = options;
  // An annotation's id is text, and a long integer is saved as a number.
  const ownId = typeof id === 'string' && !kept.longIntegers?.includes(id) ? id : undefined;
  const old = kept.annotation ?? { '@context': ANNOTATION_CONTEXT, id: ownId, type: 'Annotation', target: NEW_TARGET };
  const targets = listed(old.target);
  const index = Math.max(indexOfRegion(targets), 0);
  const region = withRegion(targets[index], geometry, kept, isInPage);
  const target = onItsPicture(region.target, entry, imageUrl);

  const entersPage = isInPage && !kept.isFromPage;
  const needsId = entersPage ? !isUri(old.id) : typeof old.id !== 'string' && (placing.writesIds || !kept.annotation);
  const writtenId = needsId ? uriFor('annotation', uuidOfShape(id, storeUuid()), pictureOf(target)) : old.id;
  const [clashing, members] = splitMembers(withoutUndefined(properties));
  const annotation: Json = {
    ...old,
    // Only the page itself may have a context.
    ...(entersPage && { '@context': undefined, type: old.type ?? 'Annotation', motivation: PLAIN_MOTIVATION }),
    id: writtenId,
    ...members,
    target: Array.isArray(old.target) ? targets.with(index, target) : target,
  };

  const idNote = placing.writesIds || needsId ? noteOfId(id, writtenId) : {};
  const { page = null, ...stack } = plane ?? {};
  const stated = planeOf(writtenId, target, idNote);
  return withNote(annotation, {
    ...region.note,
    ...idNote,
    properties: Object.keys(clashing).length ? clashing : undefined,
    added: 'motivation' in annotation && !('motivation' in members) ? ['motivation'] : undefined,
    plane: sameValue(stated, plane) ? undefined : { ...stack, ...((stated?.page ?? null) !== page && { page }) },
    order: placing.order,
    parent: placing.parent,
    feature: kept.feature && Object.keys(kept.feature).length ? kept.feature : undefined,
  });
}
