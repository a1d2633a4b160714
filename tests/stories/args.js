// Works every control that Storybook shows for a story.
import assert from 'node:assert/strict';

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

/** Sets an arg as the Controls panel does, and waits until two frames have shown it. */
async function setArg([storyId, name, value]) {
  const channel = window['__STORYBOOK_ADDONS_CHANNEL__'];
  const rendered = new Promise((resolve) => channel.once('storyFinished', resolve));
  channel.emit('updateStoryArgs', { storyId, updatedArgs: { [name]: value } });
  await rendered;
  for (let i = 0; i < 2; i++) await new Promise(requestAnimationFrame);
}

/** An error that goes to the Actions panel is an error too. */
const watchErrors = () =>
  window['__STORYBOOK_ADDONS_CHANNEL__'].on('storybook/actions/action-event', ({ data }) => {
    if (data.name === 'onError') console.error(`onError: ${[data.args].flat()[0].message}`);
  });

/** Returns how many controls there were. */
export async function workEveryControl(page, id) {
  const { rows, code, caption } = await page.evaluate(readStory);
  assert.match(code, /from 'react-tiled-canvas/, 'It shows no code to paste.');
  assert.ok(caption || id.startsWith('welcome'), 'It does not say what to try.');
  await page.evaluate(watchErrors);
  const controlled = rows.filter(({ control }) => control && !control.disable);
  for (const row of controlled) {
    const { name, control, start } = row;
    assert.ok(VALUES[control.type], `${name} has a control of the kind "${control.type}".`);
    for (const value of [...VALUES[control.type](row), start]) await page.evaluate(setArg, [id, name, value]);
  }
  for (const { name, start } of rows)
    if (/^on[A-Z]/.test(name)) assert.equal(start, 'a function', `${name} does not log to Actions.`);
  return controlled.length;
}
