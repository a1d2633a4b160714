import { isObject, type Geometry, type Json } from '../../types.js';
import { withoutUndefined } from '../../values.js';
import { redraw, type OldSvg } from './redraw.js';
import { fragmentSelector, isSpatial, listed, REGION, spatialIn } from './selectors.js';
import { DOT_SIDE, type Dialect } from './types.js';

const region = (...numbers: number[]) => fragmentSelector(`xywh=${numbers.join(',')}`);

/** The first is the one that viewers draw. */
export function writeSelectors(geometry: Geometry, dialect: Dialect, old?: OldSvg): Json[] {
  const svg = () => ({ type: 'SvgSelector', value: redraw(geometry, dialect, old) });
  if (geometry.type === 'point' && !geometry.parts) {
    const { x, y } = geometry;
    return [dialect === 'mirador' ? svg() : region(x, y, DOT_SIDE, DOT_SIDE), { type: 'PointSelector', x, y }];
  }
  if (geometry.type !== 'rect' || geometry.rotation || /^<svg[^>]*\swidth=/.test(old?.text ?? '')) return [svg()];
  const { x, y, width, height } = geometry;
  if (dialect === 'annotorious') return [region(x, y, width, height)];
  // IIIF wants whole numbers, and none below 0.
  const [left, top] = [Math.round(x), Math.round(y)];
  const [across, down] = [Math.round(x + width) - left, Math.round(y + height) - top];
  return [Math.min(left, top, across - 1, down - 1) >= 0 ? region(left, top, across, down) : svg()];
}

/** Whether Mirador would draw these selectors, and in the right place. */
export function isDrawnByMirador(selectors: unknown): boolean {
  const [svg, fragment] = ['SvgSelector', 'FragmentSelector'].map((type) =>
    spatialIn(selectors).find((one) => one.type === type),
  );
  if (!svg) return /xywh=\d+,\d+,[1-9]\d*,[1-9]\d*(&|$)/.test(String(fragment?.value));
  const text = String(svg.value);
  return text.includes('<path') && !/<(rect|circle|ellipse|line|poly)|transform|viewBox/.test(text);
}

/** What a fragment says besides its region, such as a time. */
const restOf = ({ type, value }: Json) =>
  type === 'FragmentSelector' ? String(value).replace(REGION, '').replace(/^[#&]/, '') : '';

/** The new selector in the place of an old one, with all that the old one said besides where it is. */
function inPlaceOf(old: Json, fresh: Json): Json {
  const same = old.type === fresh.type ? old : { refinedBy: old.refinedBy };
  const selector = withoutUndefined({ ...same, ...fresh });
  if (!restOf(old)) return selector;
  if (fresh.type !== 'FragmentSelector') return { ...fragmentSelector(restOf(old)), refinedBy: selector };
  return { ...selector, value: String(old.value).replace(/xywh=[^&]*/i, String(fresh.value)) };
}

/** Puts new selectors in place of the old spatial ones, and keeps all else that those said. */
export function replaceSpatial(old: unknown, fresh: Json[]): unknown {
  const all = listed(old);
  const own = all.filter(isObject).filter(isSpatial);
  const others = all.flatMap((one) => {
    if (!isObject(one) || !spatialIn(one).length) return [one];
    const inner = one.refinedBy ? 'refinedBy' : 'items';
    return isSpatial(one) ? [] : [{ ...one, [inner]: replaceSpatial(one[inner], fresh) }];
  });
  const saysMore = own.find((one) => restOf(one) || one.refinedBy);
  const renew = (one: Json) => {
    const twin = own.find(({ type }) => type === one.type);
    return inPlaceOf(saysMore ?? {}, { ...(twin !== saysMore && twin), ...one });
  };
  const selectors = [...(own.length || !spatialIn(all).length ? fresh.map(renew) : []), ...others];
  return selectors.length > 1 || (Array.isArray(old) && own.length < 2) ? selectors : selectors[0];
}
