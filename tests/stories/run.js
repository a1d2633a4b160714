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
import { openPage, screenshot, untilIdle } from './page.js';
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

/** A story that moves by itself never comes to rest, so it is shown for this long. */
const LONGEST_WAIT_MS = 3000;

/** These show nothing but a form until their script has filled it in. */
const OPENED_BY_SCRIPT = ['read-a-document--locked-pdf'];

async function expectPicture(page, path) {
  await page.locator('.stage > *').first().waitFor();
  for (let round = 0; round < 30; round++, await page.waitForTimeout(500)) {
    await untilIdle(page, LONGEST_WAIT_MS);
    if ((await sharp(await screenshot(page, path)).stats()).entropy > LEAST_ENTROPY) return;
  }
  assert.fail('It is blank.');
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

// One tab shows them all, since a new one costs more than most stories do.
const { page, problems } = await openPage(browser);

for (const { id, title, type, phone } of entries) {
  const started = Date.now();
  try {
    await page.setViewportSize(phone ? { width: 375, height: 667 } : { width: 1200, height: 675 });
    await page.goto(
      `${server.resolvedUrls.local[0]}iframe.html?id=${id}&viewMode=${type}${phone ? '&args=colorScheme:light' : ''}`,
    );
    const isOpenedByScript = OPENED_BY_SCRIPT.includes(id);
    if (isOpenedByScript) await SCRIPTS[id](page);
    await expectPicture(page, `.cache/stories/${id}${phone ? '-phone' : ''}.png`);
    if (type === 'story') {
      if (!isOpenedByScript) await SCRIPTS[id]?.(page);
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
    console.log(`ok ${id} (${((Date.now() - started) / 1000).toFixed(1)} s)`);
  } catch (error) {
    failed++;
    console.error(`FAILED ${id}: ${error.message}`);
  }
  await page.goto('about:blank');
  problems.length = 0;
}
await page.close();

await expectTheInterfaceToWork(browser, server.resolvedUrls.local[0], Object.keys(index));

await browser.close();
await server.close();
console.log(`stories: ${entries.length - failed} passed, ${failed} failed, ${controls} controls worked`);
process.exitCode = failed || !entries.length ? 1 : 0;
