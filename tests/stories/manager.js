// Uses Storybook's own interface, as a visitor does.
import assert from 'node:assert/strict';

export async function expectTheInterfaceToWork(browser, url, ids) {
  const page = await browser.newPage({ viewport: { width: 1400, height: 900 } });
  const story = page.frameLocator('#storybook-preview-iframe');
  await page.goto(url);
  await page.waitForURL(/welcome--welcome/);
  await story.getByRole('heading').waitFor();
  const links = await story.locator('nav a').evaluateAll((all) => all.map(({ href }) => href.split('/').at(-1)));
  assert.deepEqual([links.length > 0, links.filter((id) => !ids.includes(id))], [true, []]);

  await page.goto(`${url}?path=/story/components-tiledcanvas--playground`);
  await story.locator('#storybook-root canvas').waitFor();
  await page.locator('label[for$="debug"]').click();
  await story.getByText(/×0\./).waitFor();
  await page.screenshot({ path: '.cache/stories/interface-controls.png' });

  await page.getByRole('tab', { name: /Actions/ }).click();
  await story.getByRole('application').click();
  await page.getByRole('tabpanel').getByText('onTap').first().waitFor();

  await page.getByRole('tab', { name: 'Code' }).click();
  await page.getByRole('tabpanel').getByText('TiledCanvasExample').waitFor();
  await page.screenshot({ path: '.cache/stories/interface-code.png' });
  await page.close();
}
