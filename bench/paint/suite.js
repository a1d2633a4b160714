import sharp from 'sharp';
import { atCommits, compareCommits } from '../lib/commits.js';
import { OUTPUT, sleep, startHarness } from '../lib/harness.js';
import { difference, interleave, printTable, target } from '../lib/report.js';

const STRATEGIES = [
  { label: 'Repaint every frame', name: 'repaintEveryFrame' },
  { label: 'One full-page bitmap', name: 'fullPageBitmap' },
  { label: 'A viewport-sized store', name: 'viewportStore' },
  { label: 'Konva', name: 'konva' },
  { label: 'Tiles', name: 'tiles' },
  { label: 'Tiles, in a worker', name: 'worker' },
];
const MIB = 2 ** 20;

const fileOf = ({ name, commit = '' }) => `${OUTPUT}/paint-${name}${commit}.png`;

function measure({ withPage }, open, subject) {
  return withPage(async ({ page, call, timeFrames, heapBytes }) => {
    await call(...open);
    await sleep(1500);
    const { cpu, fps } = await timeFrames();
    const pixels = (await call('finish')) / MIB;
    if (subject) await page.screenshot({ path: fileOf(subject) });
    return { cpu, fps, pixels, heap: (await heapBytes()) / MIB };
  }, subject);
}

/** Canvases on and off the GPU antialias differently, so the yardstick is the first picture moved by one pixel. */
async function checkPictures([first, ...others]) {
  const part = (strategy, shift) =>
    sharp(fileOf(strategy)).extract({ left: shift, top: shift, width: 1270, height: 710 }).toBuffer();
  const reference = await part(first, 0);
  const tolerance = (await difference(reference, await part(first, 1))) / 3;
  for (const other of others) {
    const off = await difference(reference, await part(other, 0));
    if (off > tolerance)
      throw new Error(`${other.label} drew another picture (off by ${off.toFixed(1)}): see ${fileOf(other)}`);
  }
}

export async function run({ runs, gpu, only, parts, commits }) {
  const harness = await startHarness({ name: 'paint', gpu, commits });
  try {
    if (parts.test('diagram')) {
      const chosen = STRATEGIES.filter(({ label }) => only.test(label));
      const ours = chosen.filter(({ label }) => label.startsWith('Tiles'));
      const strategies = [...chosen, ...ours.flatMap((one) => atCommits(one, commits))];
      const rows = await interleave(strategies, runs, (one) => measure(harness, ['open', one.name], one));
      printTable(
        ['diagram', 'CPU ms a frame', 'frames/s', 'pixels, MiB', 'JS heap, MiB'],
        rows.map((row) => [
          row.label,
          row.cpu.toFixed(2),
          row.fps.toFixed(1),
          row.pixels.toFixed(1),
          row.heap.toFixed(1),
        ]),
      );
      await checkPictures(strategies);
      compareCommits('diagram', rows, { cpu: 'CPU a frame' });
      const repainting = rows.find(({ name }) => name === 'repaintEveryFrame');
      for (const row of repainting ? rows.filter(({ label, commit }) => label.startsWith('Tiles') && !commit) : []) {
        target(`${row.label}: CPU a frame over that of repainting`, row.cpu / repainting.cpu, '≤', 0.1);
      }
    }
    if (parts.test('memory')) {
      const pool = async (...open) => (await measure(harness, open)).pixels;
      const [once, tenfold, solid, speckled] = [
        await pool('open', 'tiles'),
        await pool('open', 'tiles', 10),
        await pool('openDocument', false),
        await pool('openDocument', true),
      ];
      console.log(
        `\nPool, MiB: diagram ${once.toFixed(1)}, ten times as wide ${tenfold.toFixed(1)}; document ${solid.toFixed(1)}, with no solid tiles ${speckled.toFixed(1)}`,
      );
      target('pool for ten times the content, over that for the diagram', tenfold / once, '≤', 1);
      target('pool for the document, over that with no solid tiles', solid / speckled, '≤', 0.5);
    }
  } finally {
    await harness.close();
  }
}
