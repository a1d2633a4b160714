import { expect, onTestFinished, test } from 'vitest';
import { show } from '../../support/mount.jsx';
import { site } from '../../support/site.js';

/** Returns the element, which may be removed: the policy then stays in force, as one from a header does. */
function setPolicy(content) {
  const stated = [...document.querySelectorAll('meta[name=referrer]')];
  for (const old of stated) old.remove();
  const meta = document.head.appendChild(Object.assign(document.createElement('meta'), { name: 'referrer', content }));
  onTestFinished(() => meta.replaceWith(...stated) ?? document.head.append(...stated));
  return meta;
}

test.each(
  ['no-referrer', 'same-origin', 'origin', 'unsafe-url'].flatMap((policy) => [
    [policy, 'a meta element'],
    [policy, 'nothing that can be read'],
  ]),
)('under %s, stated by %s, every request has the Referer of the page’s own images', async (policy, statedBy) => {
  const meta = setPolicy(policy);
  if (statedBy !== 'a meta element') meta.remove();
  const server = await site();
  await Object.assign(new Image(), { src: server.url('plain/glass.png') }).decode();
  const viewer = await show({ source: server.url('dzi/p.dzi') });
  const [image, ...ours] = (await server.requests()).map(({ headers }) => headers.referer);
  expect([viewer.errors, ours.length > 2, !!image]).toEqual([[], true, /^(origin|unsafe)/.test(policy)]);
  expect(new Set(ours)).toEqual(new Set([image]));
});

test('a login in the source’s URL goes with every request, as a header', async () => {
  const server = await site([{ unlessHeader: ['authorization', `Basic ${btoa('ann:p@ss')}`], status: 403 }]);
  const viewer = await show({ source: server.url('dzi/p.dzi').replace('//', '//ann:p%40ss@') });
  expect([viewer.errors, (await server.requests('png')).length > 1]).toEqual([[], true]);
});

test.each([
  ['the descriptor is missing', [{ status: 404 }]],
  ['it is no picture', [{ body: '<html>' }]],
  ['it lacks CORS', [{ noCors: true }]],
  ['its tiles are refused', [{ match: 'png', status: 403 }]],
])('no message or notice shows a login or a token when %s', async (_, rules) => {
  const url = (await site(rules)).url('dzi/p.dzi?token=hush&hush').replace('//', '//ann:hush@');
  const viewer = await show({ source: url, renderer: 'webgl' });
  const told = [...viewer.errors.map(({ message }) => message), (await viewer.findByRole('alert')).textContent];
  expect(told.length).toBeGreaterThan(1);
  for (const text of told) expect(text).toContain('/dzi/p');
  expect(told.join()).not.toMatch(/hush|ann/);
});
