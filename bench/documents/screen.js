// Judges every viewer in the same way: by what the browser puts on the screen.
import sharp from 'sharp';
import { sleep } from '../lib/harness.js';

const QUIET_MS = 1500;
/** The middle of the screen, clear of toolbars and scrollbars. */
const MIDDLE = { left: 0.1, top: 0.1, width: 0.8, height: 0.85 };
const INK = 200;

async function greysOf({ data }) {
  const picture = sharp(Buffer.from(data, 'base64'));
  const size = await picture.metadata();
  const pixels = (name, side) => Math.round(MIDDLE[name] * size[side]);
  const part = {
    left: pixels('left', 'width'),
    top: pixels('top', 'height'),
    width: pixels('width', 'width'),
    height: pixels('height', 'height'),
  };
  return { width: part.width, greys: await picture.extract(part).greyscale().raw().toBuffer() };
}

/** Records the screen until the function that it gives is called, and the screen has then been still for a while. */
export async function record(cdp, maxWidth) {
  const frames = [];
  const onFrame = ({ data, metadata, sessionId }) => {
    if (data !== frames.at(-1)?.data) frames.push({ data, time: 1000 * metadata.timestamp });
    cdp.send('Page.screencastFrameAck', { sessionId }).catch(() => {});
  };
  cdp.on('Page.screencastFrame', onFrame);
  await cdp.send('Page.startScreencast', { format: 'jpeg', quality: 70, maxWidth });
  return async () => {
    // A viewer may say that it is done long before the GPU process is. A screenshot waits for that.
    await cdp.send('Page.captureScreenshot', { format: 'jpeg', quality: 1 });
    const flushed = Date.now();
    do await sleep(300);
    while (Date.now() - Math.max(frames.at(-1).time, flushed) < QUIET_MS);
    await cdp.send('Page.stopScreencast');
    cdp.off('Page.screencastFrame', onFrame);
    return Promise.all(frames.map(async (frame) => ({ time: frame.time, ...(await greysOf(frame)) })));
  };
}

/** When the screen first had nineteen twentieths of what it ended with. Throws if it ended blank. */
export function timeOfLastPicture(frames, name) {
  const last = frames.at(-1).greys;
  const offFromLast = (greyAt) => last.reduce((sum, grey, i) => sum + Math.abs(grey - greyAt(i)), 0);
  if (last.filter((grey) => grey < INK).length < last.length / 1000) throw new Error(`${name} shows nothing.`);
  const whole = offFromLast(() => 255);
  return frames.find(({ greys }) => offFromLast((i) => greys[i]) < whole / 20).time;
}

/** Whether a band of more than this share of the screen's height has no text. The margins between two pages are less. */
export function hasBlankBand({ greys, width }, share) {
  let [run, longest] = [0, 0];
  for (let at = 0; at < greys.length; at += width) {
    const row = greys.subarray(at, at + width);
    run = Math.max(...row) - Math.min(...row) > 40 ? 0 : run + 1;
    longest = Math.max(longest, run);
  }
  return (longest * width * MIDDLE.height) / greys.length > share;
}
