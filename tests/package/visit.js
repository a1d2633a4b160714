// What a visitor to one of the installed apps does and must see.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import sharp from 'sharp';
import { colourOfPage } from '../support/pageColours.js';
import { pattern } from '../support/server/fixtures.js';

/** Clear of the stats and the credits. */
const CLIP = { x: 300, y: 0, width: 300, height: 370 };
const FIRST = { left: 400, top: 100 };
const PANNED = { left: 600, top: 150 };

async function newPage(context) {
  const page = await context.newPage();
  const problems = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on(
    'console',
    (message) =>
      ['error', 'warning'].includes(message.type()) &&
      !/GL Driver/.test(message.text()) &&
      // A Zarr store is asked for the metadata of both versions.
      !message.location().url.endsWith('.zattrs') &&
      problems.push(message.text()),
  );
  return { page, problems };
}

async function pan(page) {
  await page.waitForSelector('[data-idle]');
  await page.mouse.move(500, 300);
  await page.mouse.down();
  await page.mouse.move(300, 250, { steps: 5 });
  await page.mouse.up();
  await page.waitForSelector('[data-idle]');
}

/** Waits until the page shows exactly that part of the picture. */
async function expectPicture({ page, problems }, corner) {
  const expected = await (page.url().endsWith('.pmtiles') ? pattern(1024, 1024) : pattern(1101, 703))
    .extract({ ...corner, width: CLIP.width, height: CLIP.height })
    .removeAlpha()
    .raw()
    .toBuffer();
  for (let round = 0; round < 50; round++, await sleep(200)) {
    const shot = sharp(await page.screenshot({ clip: CLIP }));
    if (expected.equals(await shot.removeAlpha().raw().toBuffer())) return;
  }
  await page.screenshot({ path: '.cache/package.png' });
  assert.fail(`${page.url()} does not show the right pixels: see .cache/package.png. ${problems.join()}`);
}

export async function expectToPan(context, url, built = true) {
  const visit = await newPage(context);
  const { page, problems } = visit;
  const scripts = [];
  page.on('request', (request) => request.resourceType() === 'script' && scripts.push(request.url()));
  await page.goto(url);
  await pan(page);
  await expectPicture(visit, PANNED);
  assert.ok(page.workers().length > 0, 'No worker is running.');
  assert.deepEqual(problems, []);
  // Each archive library is downloaded only by a page that imports it, and JPEG 2000 and LERC only for a file that has them.
  const read = async (script) => (await fetch(script, { signal: AbortSignal.timeout(30_000) })).text();
  const code = (await Promise.all(scripts.filter((script) => script.startsWith('http')).map(read))).join();
  assert.deepEqual(
    ['is a QPTIFF', 'is no OME-Zarr', 'getZxy', 'J2KDecoder', 'CntZImage', 'FPDF_'].map((mark) => code.includes(mark)),
    [url.endsWith('.tif'), url.endsWith('.zarr'), url.endsWith('.pmtiles'), false, false, false],
  );
  // Components that the app does not use are shaken out of a build.
  assert.equal(code.includes('View controls'), !built);
  await page.close();
}

/** A PDF shows and turns its pages, from a worker, with nothing fetched but the app's scripts and the file. */
export async function expectToRead(context, url) {
  const { page, problems } = await newPage(context);
  const fetched = [];
  page.on('request', (request) => fetched.push(request.url()));
  await page.goto(url);
  for (const index of [0, 1]) {
    const colour = async () => {
      const shot = await page.screenshot({ clip: { x: 300, y: 300, width: 1, height: 1 } });
      return String([...(await sharp(shot).ensureAlpha().raw().toBuffer())]);
    };
    for (let round = 0; round < 150 && (await colour()) !== String(colourOfPage(index)); round++) await sleep(200);
    assert.equal(await colour(), String(colourOfPage(index)), problems.join());
    await page.getByRole('button', { name: 'Next page' }).click();
  }
  const isOurs = (worker) => worker.evaluate(() => globalThis.name === 'react-tiled-canvas').catch(() => false);
  assert.ok((await Promise.all(page.workers().map(isOurs))).filter(Boolean).length > 1, 'The PDF has no worker.');
  assert.deepEqual([problems, fetched.filter((one) => /\.wasm|^http(?!:\/\/127\.0\.0\.1)/.test(one))], [[], []]);
  await page.close();
}

/** An edit to the component in `file` keeps the view and the picture, on one canvas. */
export async function expectHotReload(context, url, file) {
  const visit = await newPage(context);
  const { page, problems } = visit;
  await page.goto(url);
  await pan(page);
  writeFileSync(file, readFileSync(file, 'utf8').replace('As written', 'As edited'));
  await page.waitForSelector('[title="As edited"]');
  await expectPicture(visit, PANNED);
  assert.deepEqual([await page.locator('canvas').count(), problems], [1, []]);
  await page.close();
}

/** The picture shows with no script but those that came with the page. */
export async function expectNoLaterCode(context, url) {
  const visit = await newPage(context);
  const html = await (await fetch(url)).text();
  const isLater = ({ pathname }) => pathname.endsWith('.js') && !html.includes(pathname);
  await visit.page.route(isLater, (route) => route.abort());
  await visit.page.goto(url);
  await expectPicture(visit, FIRST);
  assert.deepEqual(visit.problems, []);
  await visit.page.close();
}

/** Older browsers remember that an import failed, until the page is loaded again. */
async function retriesImports(page) {
  let requests = 0;
  await page.route(/probe\.js/, (route) => (requests++, route.abort()));
  for (let i = 0; i < 2; i++) await page.evaluate("import('/probe.js').catch(() => {})");
  return requests > 1;
}

/** A part that is loaded on demand and cannot be had is named, and comes when the network does. */
export async function expectToOutliveAnOutage(context, url, chunk, use) {
  const visit = await newPage(context);
  const { page } = visit;
  await page.route(chunk, (route) => route.abort());
  await page.goto(url);
  assert.match(await page.getByRole('alert').innerText(), new RegExp(`The code for ${use} could not be loaded`));
  await page.unroute(chunk);
  if (await retriesImports(page)) await page.evaluate(() => dispatchEvent(new Event('online')));
  else await page.reload();
  await expectPicture(visit, FIRST);
  assert.equal(await page.getByRole('alert').count(), 0);
  await page.close();
}
