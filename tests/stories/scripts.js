// Does what each story's caption invites, by story id.
import assert from 'node:assert/strict';
import sharp from 'sharp';
import { dragThrough, screenshot, untilIdle } from './page.js';

const MIDDLE = { left: 400, top: 140, width: 400, height: 400 };
const TETRAHEDRON = 'v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n';

/** The middle of the page, once it is at rest and, if `unlike` is given, no longer that. */
async function restingPicture(page, unlike) {
  await page.locator('canvas').first().waitFor();
  let last;
  for (let round = 0; round < 60; round++, await page.waitForTimeout(100)) {
    await untilIdle(page);
    const shot = await sharp(await screenshot(page))
      .extract(MIDDLE)
      .raw()
      .toBuffer();
    if (last?.equals(shot) && !unlike?.equals(shot)) return shot;
    last = shot;
  }
  return assert.fail(unlike ? 'A control did not change the picture.' : 'The picture never came to rest.');
}

const reads = (page, pattern) =>
  page.waitForFunction((source) => new RegExp(source).test(document.body.innerText), pattern.source);

/** Each of these actions must change the middle of the picture. */
async function expectEachToShow(page, ...actions) {
  let picture = await restingPicture(page);
  for (const act of actions) {
    await act();
    picture = await restingPicture(page, picture);
  }
  return picture;
}

const press = (page, name) => () => page.getByRole('button', { name }).click();

export const SCRIPTS = {
  async 'show-a-picture--fluorescence'(page) {
    await expectEachToShow(
      page,
      () => page.getByRole('slider', { name: 'Brightest value of Nuclei' }).fill('900'),
      () => page.getByRole('slider', { name: /Plane/ }).fill('6'),
      () => page.getByRole('checkbox', { name: 'Membranes' }).click(),
    );
    await page.mouse.move(500, 300);
    await page.getByLabel('Nuclei under the pointer').filter({ hasText: /^\d+$/ }).waitFor();
  },
  async 'show-a-3d-model--ball'(page) {
    await page.goto(`${page.url()}&args=spin:!false`);
    const dataTransfer = await page.evaluateHandle((text) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], 'tetrahedron.obj'));
      return transfer;
    }, TETRAHEDRON);
    await expectEachToShow(page, () => page.locator('canvas').first().dispatchEvent('drop', { dataTransfer }));
  },

  async 'mark-things-on-it--million-cells'(page) {
    for (let x = 400; x < 800 && !(await page.getByText(/^Cell \d+/).count()); x += 3) await page.mouse.move(x, 300);
    await reads(page, /Cell \d+: \w+/);
    await expectEachToShow(page, press(page, /fit|whole/i), () =>
      page.getByRole('checkbox', { name: 'Stroma' }).click(),
    );
    await screenshot(page, '.cache/stories/mark-things-on-it--million-cells-far.png');
  },

  async 'mark-things-on-it--annotate'(page) {
    async function draw() {
      await press(page, 'rect')();
      await dragThrough(page, [420, 160], [520, 260]);
    }
    await expectEachToShow(page, draw);
    const [download] = await Promise.all([page.waitForEvent('download'), press(page, 'Save for Mirador')()]);
    const saved = await download.path();
    await expectEachToShow(page, press(page, 'Undo'), () => page.getByLabel('Load').setInputFiles(saved));
    await reads(page, /Added 2\./);
    await press(page, 'select')();
    await page.mouse.click(450, 200);
    await page.getByRole('button', { name: 'Resize top left' }).waitFor();
    await screenshot(page, '.cache/stories/mark-things-on-it--annotate-selected.png');
    await expectEachToShow(page, press(page, 'Undo'));
    assert.ok(await page.getByRole('button', { name: 'Undo' }).isDisabled(), 'The import was not one step.');
  },

  async 'mark-things-on-it--together'(page) {
    const [left, right] = ['First', 'Second'].map((name) => page.getByRole('region', { name }));
    /** Waits until both sides show, or lack, the colour of each editor. */
    async function expectBothToShow(...wanted) {
      const coloursIn = async (side) => {
        const data = await sharp(await side.getByRole('application').screenshot())
          .removeAlpha()
          .raw()
          .toBuffer();
        return ['ffd23f', 'ff6ec7'].map((hex) => data.includes(Buffer.from(hex + hex, 'hex'))).join();
      };
      for (let round = 0; round < 30; round++, await page.waitForTimeout(300))
        if ((await coloursIn(left)) === wanted.join() && (await coloursIn(right)) === wanted.join()) return;
      assert.fail(`The two sides never both showed ${wanted.join()}.`);
    }
    for (const [i, side] of [left, right].entries()) {
      const { x, y } = await side.getByRole('application').boundingBox();
      await side.getByRole('button', { name: 'rect' }).click();
      await dragThrough(page, [x + 60 + 200 * i, y + 40], [x + 160 + 200 * i, y + 120]);
      await page.keyboard.press('Escape');
    }
    await expectBothToShow(true, true);
    await screenshot(page, '.cache/stories/mark-things-on-it--together-drawn.png');
    await left.getByRole('button', { name: 'Undo' }).click();
    await expectBothToShow(false, true);
    assert.ok(await left.getByRole('button', { name: 'Undo' }).isDisabled(), 'One side could undo the other’s work.');
  },

  async 'mark-things-on-it--mark-a-stack'(page) {
    await dragThrough(page, [480, 200], [540, 200], [540, 260], [480, 260], [480, 210]);
    await reads(page, /Marks at depth 3: 2/);
    await page.getByRole('slider').fill('4');
    await reads(page, /Marks at depth 4: 0/);
    // The new mark is hidden, and so no longer selected.
    await page.getByRole('application').press('Delete');
    await page.getByRole('slider').fill('3');
    await reads(page, /Marks at depth 3: 2/);
  },

  async 'draw-sprites--markers'(page) {
    await page.mouse.click(400, 120);
    await reads(page, /Marker \d+/);
  },

  async 'draw-sprites--batching'(page) {
    await reads(page, /draw calls\s+2\b/);
    await page.goto(`${page.url()}&args=flaresLast:!false`);
    await reads(page, /draw calls\s+120\b/);
  },

  async 'draw-a-diagram--four-strategies'(page) {
    await reads(page, /(frames\/s[^]*){4}/);
    await screenshot(page, '.cache/stories/draw-a-diagram--four-strategies.png');
  },

  async 'read-a-document--read-a-pdf'(page) {
    await expectEachToShow(page, () => page.getByRole('searchbox').fill('PUFFINS'), press(page, 'Zoom in'));
    await page
      .getByText(/^\d+ of \d+$/)
      .first()
      .waitFor();
    await page.getByRole('application').first().press('End');
    await screenshot(page, '.cache/stories/read-a-document--read-a-pdf-end.png');
  },

  async 'read-a-document--mark-up'(page) {
    await expectEachToShow(page, () => dragThrough(page, [450, 250], [600, 400]));
    await reads(page, /Marks: 2/);
    const [download] = await Promise.all([page.waitForEvent('download'), press(page, 'Save')()]);
    const saved = await download.path();
    await expectEachToShow(page, press(page, 'Undo'), () => page.getByLabel('Load').setInputFiles(saved));
    await reads(page, /Marks: 3/);
  },

  async 'read-a-document--locked-pdf'(page) {
    const field = page.locator('input[type=password]');
    await field.fill('gannet');
    await field.press('Enter');
    await reads(page, /not the password/);
    await field.fill('puffin');
    await field.press('Enter');
    await page.getByRole('document').getByRole('group').first().waitFor({ state: 'attached' });
  },

  'combine-pictures--fade-between': (page) => expectEachToShow(page, () => page.getByRole('slider').fill('0')),

  'move-the-view--controlled-view': (page) => expectEachToShow(page, () => page.getByLabel('rotation').fill('90')),

  async 'label-and-export-it--export'(page) {
    await page.goto(`${page.url()}&args=width:1000`);
    await press(page, /Export/)();
    await page.getByRole('link', { name: 'Save' }).waitFor();
  },

  'recipes--next-and-previous': (page) =>
    expectEachToShow(page, press(page, 'Next'), press(page, 'Next'), press(page, 'Previous')),

  async 'recipes--view-in-the-url'(page) {
    await expectEachToShow(page, () => page.mouse.dblclick(600, 200));
    const { hash } = new URL(page.url());
    assert.match(hash, /^#\d+,\d+,0\.\d+$/);
    await page.reload();
    await restingPicture(page);
    await page.getByRole('application').press('+');
    await page.waitForURL((url) => url.hash !== hash);
    assert.equal(new URL(page.url()).hash.split(',', 2).join(), hash.split(',', 2).join());
  },

  async 'recipes--with-a-token'(page) {
    const request = page.waitForRequest(/islands_files/);
    await page.reload();
    assert.equal((await request).headers().authorization, 'Bearer a-token');
  },
};
