import sharp from 'sharp';
import { OUTPUT, sleep } from '../lib/harness.js';
import { PATHS, VIEWPORT } from '../lib/paths.js';
import { difference } from '../lib/report.js';
import { ENLARGED, referenceAt, tilesAt } from './pyramid.js';

export const SETTLE_MS = 700;

/** The share of the viewport, over time, whose sharp tile had not left the server. */
function lateShare(frames, path, log, viewport) {
  const sent = new Map();
  for (const entry of log.toReversed())
    if (entry.sent < Infinity) sent.set(/(\d+\/\d+_\d+)\./.exec(entry.path)?.[1], entry.sent);
  const lateAt = ({ ms, epoch }) =>
    tilesAt({ ...PATHS[path].at(ms), viewport }).reduce(
      (sum, tile) => sum + (sent.get(tile.path) <= epoch ? 0 : tile.share),
      0,
    );
  return frames.slice(1).reduce((sum, frame, i) => sum + lateAt(frame) * (frame.ms - frames[i].ms), 0) / PATHS[path].ms;
}

/** Compares with sharp's picture. The yardstick is how much that differs from itself moved by one pixel. */
export async function checkPicture(page, pyramid, { label, stretchesTiles }, path, viewport) {
  const view = { ...PATHS[path].at(PATHS[path].ms), viewport };
  const reference = await referenceAt(pyramid, view);
  const shifted = { ...view, x: view.x + 1 / view.zoom, y: view.y + 1 / view.zoom };
  const isResampled = stretchesTiles || viewport.deviceScaleFactor > 1;
  const tolerance = (await difference(reference, await referenceAt(pyramid, shifted))) * (isResampled ? 1 : 0.25);
  const file = `${OUTPUT}/${path}-${label.replace(/\W+/g, '-')}.png`;
  let off = Infinity;
  for (let attempt = 0; attempt < 30 && off > tolerance; attempt++) {
    await sleep(200);
    const shot = sharp(await page.screenshot({ path: file })).resize(viewport.width, viewport.height);
    off = await difference(await shot.toBuffer(), reference);
  }
  if (off > tolerance)
    throw new Error(`${label} drew another picture after the ${path} (off by ${off.toFixed(1)}): see ${file}`);
}

/** One viewer along one path, in a fresh profile. With `enlarged`, it is shown the pyramid ten times over each way. */
export function measure({ withPage, log }, pyramid, viewer, path, viewport = VIEWPORT) {
  return withPage(async ({ page, call, timeFrames, heapBytes }) => {
    await page.setViewport(viewport);
    await call('load', viewer.library);
    const name = viewer.enlarged ? `${ENLARGED}/${pyramid.name}` : pyramid.name;
    const firstMs = await call('open', { ...pyramid, name, mode: viewer.mode, path });
    await sleep((SETTLE_MS * viewport.width) / VIEWPORT.width);
    const { frames, cpu, fps } = await timeFrames(path);
    if (viewer.library === 'bare') return { firstMs, cpu, fps };
    const result = { firstMs, cpu, fps, late: 100 * lateShare(frames, path, log, viewport), tiles: log.length - 1 };
    await call('end');
    await checkPicture(page, pyramid, viewer, path, viewport);
    return viewer.library === 'kit'
      ? { ...result, pool: (await call('stats')).bytes, heap: await heapBytes() }
      : result;
  }, viewer);
}
