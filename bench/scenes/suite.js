import sharp from 'sharp';
import { atCommits, compareCommits } from '../lib/commits.js';
import { OUTPUT, sleep, startHarness } from '../lib/harness.js';
import { difference, interleave, printTable, target } from '../lib/report.js';
import { makeFiles } from './files.js';

const KIT = { label: 'react-tiled-canvas', library: 'kit' };
const PHONE = { width: 390, height: 844, deviceScaleFactor: 3 };

/** Small enough that two ways of filtering agree, and large enough to show a shift of a few pixels. */
const thumbnail = (png) => sharp(png).resize(320, 180).png().toBuffer();

/** Measures each subject, and checks that those of the first one's scene end on its picture. */
async function compare({ withPage }, title, subjects, runs, measure) {
  const pictures = new Map();
  const rows = await interleave(subjects, runs, (subject) =>
    withPage(async (tools) => {
      const figures = await measure(tools, subject);
      await sleep(300);
      const path = `${OUTPUT}/${`${title} ${subject.label}`.replace(/\W+/g, '-')}.png`;
      pictures.set(subject, await thumbnail(await tools.page.screenshot({ path })));
      return figures;
    }, subject),
  );
  const first = pictures.get(subjects[0]);
  const shifted = await sharp(first).extend({ left: 1, extendWith: 'copy' }).toBuffer();
  const tolerance = await difference(
    first,
    await sharp(shifted).extract({ left: 0, top: 0, width: 320, height: 180 }).toBuffer(),
  );
  for (const subject of subjects.filter(({ count }) => count === subjects[0].count)) {
    const off = await difference(first, pictures.get(subject));
    if (!(off < tolerance))
      throw new Error(`${title}: ${subject.label} ended on another picture (off by ${off.toFixed(1)}): see ${OUTPUT}`);
  }
  return rows;
}

async function comparePictures(harness, title, file, { runs, commits }) {
  const subjects = [KIT, { label: 'An <img>', library: 'peer' }, ...atCommits(KIT, commits)];
  const rows = await compare(harness, title, subjects, runs, async ({ call, timeFrames }, { library }) => {
    const openMs = await call('openPicture', library, `/data/bench/${file}`);
    await call('goToStart');
    await sleep(1000);
    const { cpu, fps } = await timeFrames();
    return { openMs, cpu, fps, sharpMs: await call('timeToSharpen') };
  });
  printTable(
    [title, 'first sharp view, ms', 'CPU ms a frame', 'frames/s', 'sharp after the move, ms'],
    rows.map(({ label, library, openMs, cpu, fps, sharpMs }) => [
      label,
      openMs.toFixed(0),
      cpu.toFixed(2),
      fps.toFixed(1),
      library === 'kit' ? sharpMs.toFixed(0) : '',
    ]),
  );
  compareCommits(title, rows, { openMs: 'first sharp view', cpu: 'CPU a frame' });
  return rows;
}

async function compareOverlays(harness, { runs, commits }) {
  const few = { ...KIT, label: '5,000 overlays', count: 5000 };
  const subjects = [
    few,
    { label: '5,000 of Leaflet’s markers', library: 'peer', count: 5000 },
    { ...KIT, label: '50,000 overlays', count: 50_000 },
    ...atCommits(few, commits),
  ];
  const rows = await compare(harness, 'Overlays', subjects, runs, async ({ call, timeFrames }, { library, count }) => {
    const openMs = await call('openMarkers', library, count);
    await sleep(1000);
    const [pan, zoom] = [await timeFrames(0, 2000), await timeFrames(2000, 4000)];
    const frames = pan.frames.length + zoom.frames.length;
    const cpu = (pan.cpu * pan.frames.length + zoom.cpu * zoom.frames.length) / frames;
    return { openMs, cpu, pan: pan.cpu, zoom: zoom.cpu, fps: (pan.fps + zoom.fps) / 2 };
  });
  printTable(
    ['Overlays', 'to mount, ms', 'CPU ms a frame', 'in the pan', 'in the zoom', 'frames/s'],
    rows.map(({ label, openMs, cpu, pan, zoom, fps }) => [
      label,
      openMs.toFixed(0),
      cpu.toFixed(2),
      pan.toFixed(2),
      zoom.toFixed(2),
      fps.toFixed(1),
    ]),
  );
  compareCommits('5,000 overlays', rows, { openMs: 'time to mount', cpu: 'CPU a frame' });
  const [ours, leaflet, many] = rows;
  target("5,000 overlays, CPU a frame over Leaflet's", ours.cpu / leaflet.cpu, '≤', 0.25);
  target('50,000 overlays, CPU a frame over that for 5,000', many.cpu / ours.cpu, '≤', 1.5, 9);
}

export async function run({ gpu, parts, ...options }) {
  const harness = await startHarness({ name: 'scenes', data: await makeFiles(), gpu, commits: options.commits });
  try {
    if (parts.test('photo') || parts.test('svg')) {
      const [photo, image] = await comparePictures(harness, 'A JPEG of 20 megapixels', 'photo.jpg', options);
      target("the photograph, first sharp view over an <img>'s", photo.openMs / image.openMs, '≤', 1.5, 2.4);
      console.log();
      if (parts.test('svg')) {
        const [svg, plain] = await comparePictures(harness, 'An SVG of 20,000 labelled paths', 'drawing.svg', options);
        target("the SVG, CPU a frame over the photograph's", svg.cpu / photo.cpu, '≤', 5);
        target("the SVG, time to open over an <img>'s", svg.openMs / plain.openMs, '≤', 1.1);
        target(
          "the SVG, time to be sharp after the move over one of the <img>'s frames",
          (svg.sharpMs * plain.fps) / 1000,
          '≤',
          2,
        );
        console.log();
      }
    }
    if (parts.test('overlays')) await compareOverlays(harness, options);
    if (parts.test('gallery')) {
      const bytes = await harness.withPage(async ({ page, call }) => {
        await page.setViewport(PHONE);
        return call('scrollPast', '/data/islands.dzi', 12);
      });
      target('twelve viewers on a phone, scrolled past, MiB of tiles', bytes / 2 ** 20, '≤', 100);
    }
    console.log();
  } finally {
    await harness.close();
  }
}
