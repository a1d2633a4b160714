import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { prose } from '../../scripts/imagery/documents.js';
import { writePdf } from '../../scripts/imagery/writePdf.js';
import { OUTPUT, sleep, startHarness } from '../lib/harness.js';
import { interleave, printTable, target } from '../lib/report.js';
import { hasBlankBand, record, timeOfLastPicture } from './screen.js';

const VIEWERS = [
  { label: 'react-tiled-canvas', library: 'kit' },
  { label: 'react-pdf', library: 'reactPdf', isPdfJs: true },
  { label: 'pdf.js’s viewer', library: 'pdfJs', isPdfJs: true },
  { label: 'EmbedPDF', library: 'embedPdf' },
];
/** `first` is the target for the first sharp page, and `cpuReached` what the CPU's ratio is held to. */
const FILES = [
  { name: 'schematic', file: 'olimex.pdf', first: 0.6 },
  { name: 'paper', file: 'paper.pdf', first: 1.25, cpuReached: 0.85 },
];
const COUNTS = [1000, 10_000];
const BLANK_SHARE = 0.6;
const DATA = `${OUTPUT}/documents`;

/** Gives the time until the screen shows its outcome, and the main thread's CPU time until all is still. */
async function timeOnScreen({ page, cdp, call, cpuMs }, name, ...command) {
  const [stop, before] = [await record(cdp), await cpuMs()];
  const start = await call(...command);
  const frames = await stop();
  const cpu = (await cpuMs()) - before;
  await page.screenshot({ path: `${OUTPUT}/documents-${name.replace(/\W+/g, '-')}.png` });
  return { ms: Math.max(timeOfLastPicture(frames, name) - start, 0), cpu };
}

async function compareOpening({ withPage }, viewers, runs, { name, file, first, cpuReached }) {
  const rows = await interleave(viewers, runs, ({ label, library }) =>
    withPage(async (tools) => {
      const open = await timeOnScreen(tools, `${name} ${label}`, 'open', library, `/data/${file}`);
      const zoom = await timeOnScreen(tools, `${name} ${label} zoomed`, 'zoom');
      return { firstMs: open.ms, openCpu: open.cpu, sharpMs: zoom.ms, zoomCpu: zoom.cpu, cpu: open.cpu + zoom.cpu };
    }),
  );
  printTable(
    [`The ${name}`, 'first sharp page, ms', 'CPU to open, ms', 'CPU through the zoom, ms', 'sharp after it, ms'],
    rows.map((row) => [row.label, ...['firstMs', 'openCpu', 'zoomCpu', 'sharpMs'].map((key) => row[key].toFixed(0))]),
  );
  const peers = rows.filter(({ isPdfJs }) => isPdfJs);
  const overBest = (key) => rows[0][key] / Math.min(...peers.map((peer) => peer[key]));
  if (!peers.length) return;
  target(
    `the ${name}, CPU to open and through a zoom over the better pdf.js viewer's`,
    overBest('cpu'),
    '≤',
    0.33,
    cpuReached,
  );
  target(`the ${name}, first sharp page over the better pdf.js viewer's`, overBest('firstMs'), '≤', first);
  console.log();
}

async function compareScrolling({ withPage }, viewers, runs) {
  const scroll = (library, measure) =>
    withPage(async (tools) => {
      await tools.call('open', library, '/data/paper.pdf');
      await sleep(2000);
      return measure(tools);
    });
  const rows = await interleave(viewers, runs, async ({ library }) => {
    const { cpu, fps } = await scroll(library, ({ timeFrames }) => timeFrames());
    // Recording costs frames, so it has a run of its own.
    const blank = await scroll(library, async ({ cdp, call }) => {
      const stop = await record(cdp, 640);
      await call('run');
      const frames = await stop();
      return frames.filter((frame) => hasBlankBand(frame, BLANK_SHARE)).length / frames.length;
    });
    return { cpu, fps, blank };
  });
  printTable(
    ['Scrolling the paper', 'CPU ms a frame', 'frames/s', 'frames with a blank page'],
    rows.map(({ label, cpu, fps, blank }) => [label, cpu.toFixed(2), fps.toFixed(1), `${(100 * blank).toFixed(1)}%`]),
  );
  const [ours, ...peers] = rows;
  if (peers.length)
    target("scrolling, frames over the best peer's", ours.fps / Math.max(...peers.map(({ fps }) => fps)), '≥', 1, 0.85);
  target('scrolling, the share of frames with a blank page', ours.blank, '≤', 0);
  console.log();
}

/** What the browser's page processes hold, workers and WebAssembly included. */
async function residentMiB(page) {
  const session = await page.browser().target().createCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  const ids = processInfo.filter(({ type }) => type === 'renderer').map(({ id }) => id);
  const sizes = String(execFileSync('ps', ['-o', 'rss=', '-p', ids.join()])).match(/\d+/g);
  return sizes.reduce((sum, kib) => sum + kib / 1024, 0);
}

async function compareLengths({ withPage }, runs) {
  for (const count of COUNTS) {
    const pages = Array.from({ length: count }, (_, i) => ({ content: prose(i, 730, 60) }));
    writeFileSync(`${DATA}/${count}.pdf`, writePdf({ pages }));
  }
  const rows = await interleave(
    COUNTS.map((count) => ({ count })),
    runs,
    ({ count }) =>
      withPage(async (tools) => {
        const before = await residentMiB(tools.page);
        const { ms } = await timeOnScreen(tools, `${count} pages`, 'open', 'kit', `/data/${count}.pdf`);
        await tools.heapBytes();
        return { ms, memory: (await residentMiB(tools.page)) - before };
      }),
  );
  printTable(
    ['Pages', 'first sharp page, ms', 'memory added, MiB'],
    rows.map(({ count, ms, memory }) => [count, ms.toFixed(0), memory.toFixed(0)]),
  );
  target('10,000 pages over 1,000, time to the first page', rows[1].ms / rows[0].ms, '≤', 1.2, 1.6);
  target('10,000 pages over 1,000, memory', rows[1].memory / rows[0].memory, '≤', 1.2);
  console.log();
}

export async function run({ gpu, runs, only, parts }) {
  const { CORPUS_DIR } = process.env;
  mkdirSync(DATA, { recursive: true });
  if (!CORPUS_DIR) console.log('CORPUS_DIR is not set, so the schematic and the paper are left out.');
  else for (const { file } of FILES) cpSync(`${CORPUS_DIR}/documents/pdf/${file}`, `${DATA}/${file}`, { force: false });
  const viewers = VIEWERS.filter(({ label }, i) => !i || only.test(label));
  const harness = await startHarness({ name: 'documents', data: DATA, gpu });
  try {
    for (const file of CORPUS_DIR ? FILES : [])
      if (parts.test(file.name)) await compareOpening(harness, viewers, runs, file);
    if (CORPUS_DIR && parts.test('scroll')) await compareScrolling(harness, viewers, runs);
    if (parts.test('length')) await compareLengths(harness, runs);
  } finally {
    await harness.close();
  }
}
