// Opens every story of the built Storybook, fails on any error, blank picture or finding of axe, and leaves screenshots to look at.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { chromium } from 'playwright';
import sharp from 'sharp';
import { preview } from 'vite';
import { launchOptions } from '../../scripts/browsers/chromium.js';
import { readComponentDocs } from '../../scripts/componentDocs.js';
import { workEveryControl } from './args.js';
import { expectTheInterfaceToWork } from './manager.js';
import { SCRIPTS } from './scripts.js';

const only = new RegExp(process.argv[2] ?? '');
const index = JSON.parse(readFileSync('storybook-static/index.json', 'utf8')).entries;
const entries = Object.values(index).filter(({ id }) => only.test(id));
const components = readComponentDocs();
const server = await preview({
  configFile: false,
  appType: 'mpa',
  build: { outDir: 'storybook-static' },
  preview: { host: '127.0.0.1' },
});
const browser = await chromium.launch(await launchOptions());
/** A mostly blank page of text has more than this, and an empty canvas with its stats less. */
const LEAST_ENTROPY = 0.6;
let failed = 0;
let controls = 0;

/** Waits until there is a picture and it has stopped changing, or has had its time. */
async function settledPicture(page, path) {
  let last = Buffer.alloc(0);
  for (let round = 0; ; round++) {
    await page.waitForTimeout(700);
    const shot = await page.screenshot({ path });
    const { entropy } = await sharp(shot).stats();
    if ((entropy > LEAST_ENTROPY && (shot.equals(last) || round >= 6)) || round >= 30) return entropy;
    last = shot;
  }
}

/** Every prop has a row, with its type, default and sentence as the source has them. */
async function expectTable(page, component, path) {
  await page.screenshot({ path, fullPage: true });
  const plain = (text) => text.replace(/[\s`|]/g, '');
  const table = page.locator('.docblock-argstable').last();
  for (const more of await table.getByText(/Show \d+ more/).all()) await more.click();
  const text = plain((await table.innerText()).replaceAll('Show less...', ''));
  for (const prop of components[component].props)
    assert.ok(
      text.includes(plain(prop.description + prop.type + (prop.default ?? ''))),
      `The row of ${prop.name} is wrong.`,
    );
}

for (const name of Object.keys(components))
  assert.ok(index[`components-${name.toLowerCase()}--docs`], `<${name}> has no docs page.`);

const phones = entries.filter(({ id }) => id.endsWith('annotated-image')).map((entry) => ({ ...entry, phone: true }));
entries.push(...phones);

for (const { id, title, type, phone } of entries) {
  const page = await browser.newPage({ viewport: phone ? { width: 375, height: 667 } : { width: 1200, height: 675 } });
  const problems = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on(
    'console',
    (message) =>
      message.type() === 'error' && !message.location().url.endsWith('favicon.ico') && problems.push(message.text()),
  );
  try {
    await page.goto(
      `${server.resolvedUrls.local[0]}iframe.html?id=${id}&viewMode=${type}${phone ? '&args=colorScheme:light' : ''}`,
    );
    assert.ok(
      (await settledPicture(page, `.cache/stories/${id}${phone ? '-phone' : ''}.png`)) > LEAST_ENTROPY,
      'It is blank.',
    );
    if (type === 'story') {
      await SCRIPTS[id]?.(page);
      await page.addScriptTag({ path: 'node_modules/axe-core/axe.min.js' });
      const { violations } = await page.evaluate(() => window.axe.run('#storybook-root'));
      assert.deepEqual(
        violations.map(({ help, nodes }) => `${help}: ${nodes[0].html.slice(0, 120)}`),
        [],
      );
    }
    if (type === 'docs') await expectTable(page, title.split('/').at(-1), `.cache/stories/${id}.png`);
    else if (!phone) controls += await workEveryControl(page, id);
    assert.deepEqual(problems, []);
    console.log(`ok ${id}`);
  } catch (error) {
    failed++;
    console.error(`FAILED ${id}: ${error.message}`);
  }
  await page.close();
}

await expectTheInterfaceToWork(browser, server.resolvedUrls.local[0], Object.keys(index));

await browser.close();
await server.close();
console.log(`stories: ${entries.length - failed} passed, ${failed} failed, ${controls} controls worked`);
process.exitCode = failed || !entries.length ? 1 : 0;
