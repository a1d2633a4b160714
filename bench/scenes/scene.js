import { seeded } from '../../stories/support/art.ts';

export { PICTURE_SIZE as SIZE } from '../lib/paths.js';
export const MOVE_MS = 4000;

/** A pan at zoom 1, and then a zoom out to a quarter, about the middle of a picture of this size. */
export function viewAt(ms, { width, height }) {
  const [panned, zoomed] = [Math.min(ms / 2000, 1), Math.max(ms / 2000 - 1, 0)];
  return { x: width / 2 - 2000 * (1 - panned), y: height / 2 - 600 * (1 - panned), zoom: 4 ** -zoomed };
}

/** Markers at one density, so that as many are in view whatever their count. */
export function scatter(count) {
  const side = 8 * Math.round(2048 * Math.sqrt(count / 5000));
  const random = seeded();
  const along = () => 4 * Math.round((random() * side) / 4);
  return {
    size: { width: side, height: side },
    places: Array.from({ length: count }, () => ({ x: along(), y: along() })),
  };
}

export const MARKER = {
  width: '24px',
  height: '16px',
  background: '#ffd479',
  font: '10px/16px sans-serif',
  textAlign: 'center',
};
