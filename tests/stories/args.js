// Works every control that Storybook shows for a story, and checks that each one changes something.
import assert from 'node:assert/strict';
import { appearance, remount, setArgs } from './page.js';
import { NO_EFFECT, PROBES } from './probes.js';

/** What a user can set each kind of control to. A control of any other kind, such as raw JSON, fails the check. */
const VALUES = {
  boolean: () => [true, false],
  range: ({ control }) => [control.min, control.max],
  select: ({ options }) => options,
  'inline-radio': ({ options }) => options,
  'inline-check': ({ options }) => [[], options.slice(0, 1), options],
  color: () => ['#ff0000', 'rgba(0, 0, 255, 0.5)'],
  text: () => ['', '<b>text</b>'],
};

const readStory = () => {
  const { argTypes, initialArgs, parameters } = window['__STORYBOOK_PREVIEW__'].currentRender.story;
  const rows = Object.entries(argTypes).map(([name, { control, options }]) => ({
    name,
    control,
    options,
    start: typeof initialArgs[name] === 'function' ? 'a function' : initialArgs[name],
  }));
  return { rows, code: parameters.docs.source.code, caption: parameters.docs.description?.story };
};

/** An error that goes to the Actions panel is an error too. */
const watchErrors = () =>
  window['__STORYBOOK_ADDONS_CHANNEL__'].on('storybook/actions/action-event', ({ data }) => {
    if (data.name === 'onError') console.error(`onError: ${[data.args].flat()[0].message}`);
  });

/**
 * Goes through the control's values, and tells whether one of them changed what `look` gives. The answer is undefined
 * unless the first value brings the first look back, since the story may have changed by itself.
 */
async function hasEffect(page, name, first, values, look) {
  const before = await look();
  let changed = false;
  for (const value of values.filter((one) => one !== first)) {
    await setArgs(page, { [name]: value });
    changed ||= (await look()) !== before;
  }
  await setArgs(page, { [name]: first });
  if ((await look()) === before) return changed;
  // Some effects outlast the value, as when a limit has moved the view.
  await remount(page);
  return (await look()) === before ? changed : undefined;
}

/** Returns what is wrong with the control, if anything. */
async function workControl(page, key, row, starts) {
  const { name, control } = row;
  const { given = {}, look = appearance } = PROBES[key] ?? PROBES[name] ?? {};
  const expected = !(key in NO_EFFECT);
  const first = { ...starts, ...given }[name];
  let found;
  await setArgs(page, given);
  // A story may do work that `whenIdle` knows nothing of, such as drawing a minimap, so later tries give it time.
  for (const pause of [0, 500, 5000]) {
    const patientLook = () => page.waitForTimeout(pause).then(() => look(page));
    found = await hasEffect(page, name, first, VALUES[control.type](row), patientLook);
    if (found === expected) break;
  }
  await setArgs(page, Object.fromEntries(Object.keys(given).map((other) => [other, starts[other]])));
  if (found === expected) return [];
  if (found === undefined) return `${key} cannot be judged, as the story changes by itself.`;
  return found ? `${key} has an effect, but is listed in NO_EFFECT.` : `${key} changes nothing.`;
}

/** Returns how many controls there were. */
export async function workEveryControl(page, id) {
  const { rows, code, caption } = await page.evaluate(readStory);
  assert.match(code, /from 'react-tiled-canvas/, 'It shows no code to paste.');
  assert.ok(caption || id.startsWith('welcome'), 'It does not say what to try.');
  for (const { name, start } of rows)
    if (/^on[A-Z]/.test(name)) assert.equal(start, 'a function', `${name} does not log to Actions.`);

  const controlled = rows.filter(({ control }) => control && !control.disable);
  const story = id.replace(/^components-|--playground$/g, '').replace(/.*--/, '');
  const keys = controlled.map(({ name }) => `${story}.${name}`);
  for (const key of Object.keys(NO_EFFECT))
    assert.ok(!key.startsWith(`${story}.`) || keys.includes(key), `${key} is in NO_EFFECT, but is no control.`);
  if (!controlled.length) return 0;

  await page.evaluate(watchErrors);
  // Software GL costs by the pixel.
  await page.setViewportSize({ width: 720, height: 480 });
  await page.evaluate(() => (window.holdsTime = true));
  const starts = Object.fromEntries(controlled.map(({ name, start }) => [name, start]));
  // The story's script may have set some.
  await setArgs(page, starts);
  const faults = [];
  for (const [i, row] of controlled.entries()) {
    assert.ok(VALUES[row.control.type], `${row.name} has a control of the kind "${row.control.type}".`);
    faults.push(await workControl(page, keys[i], row, starts));
  }
  assert.ok(!faults.flat().length, faults.flat().join(' '));
  return controlled.length;
}
