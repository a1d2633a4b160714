import { render, within } from '@testing-library/react';
import { createRef, StrictMode } from 'react';
import { useTiledCanvas } from 'react-tiled-canvas';
import { Outline, Reader, Thumbnails } from 'react-tiled-canvas/pages';
import { expect, test } from 'vitest';
import { userEvent } from 'vitest/browser';
import { copiedText, flatPages, pdf, showPages } from '../../support/documents.jsx';
import { mouse } from '../../support/driver.js';
import { colourOfPage } from '../../support/pageColours.js';
import { coloursOf, pixelsOf } from '../../support/pixels.js';

function Expose({ onHandle }) {
  onHandle(useTiledCanvas());
  return null;
}

async function showReader({ width = 800, ...props }) {
  const [ref, errors] = [createRef(), []];
  let canvas;
  const element = (more) => (
    <Reader
      ref={ref}
      onError={(error) => errors.push(error)}
      canvasChildren={<Expose onHandle={(handle) => (canvas = handle)} />}
      style={{ width, height: 400 }}
      {...props}
      {...more}
    />
  );
  const result = render(element(), { wrapper: StrictMode });
  await canvas.whenIdle();
  const click = (name, role = 'button') => userEvent.click(result.getByRole(role, { name }));
  const pageNumber = async () => (await canvas.whenIdle(), result.getByRole('textbox').value);
  return {
    ...result,
    doc: ref.current,
    canvas,
    errors,
    click,
    pageNumber,
    update: (more) => result.rerender(element(more)),
  };
}

test('pages are turned by button, by label and by number, and the keys work from a button', async () => {
  const reader = await showReader({ source: pdf('words') });
  expect([await reader.pageNumber(), reader.getByText('(1 of 8)')]).toEqual(['i', expect.anything()]);
  await reader.click('Next page');
  expect(await reader.pageNumber()).toBe('ii');
  for (const [typed, label] of [
    ['a-3', 'A-3'],
    ['4', 'A-2'],
    ['nonsense', 'A-2'],
    ['99', 'A-6'],
  ]) {
    await userEvent.fill(reader.getByRole('textbox'), typed);
    await userEvent.keyboard('{Enter}');
    expect(await reader.pageNumber()).toBe(label);
  }
  expect(reader.getByRole('button', { name: 'Next page' }).ariaDisabled).toBe('true');
  const { zoom } = reader.canvas.getView();
  await reader.click('Zoom in');
  await reader.canvas.whenIdle();
  await userEvent.keyboard('{Home}');
  expect([await reader.pageNumber(), reader.canvas.getView().zoom]).toEqual(['i', expect.closeTo(1.25 * zoom)]);
  await reader.click('Fit to width');
  expect(reader.canvas.getView().zoom).toBeCloseTo(zoom);
  await reader.click('Fit to page');
  expect([reader.canvas.getVisibleRect().height, reader.errors]).toEqual([expect.closeTo(316), []]);
});

test('Ctrl+F searches as one types, and Enter goes round the hits', async () => {
  const reader = await showReader({ source: pdf('words'), defaultPage: 6 });
  const status = () => within(reader.getByRole('search')).getByRole('status').textContent;
  reader.getByRole('application').focus();
  await userEvent.keyboard('{Control>}f{/Control}begins');
  await expect.poll(status).toBe('6 of 7');
  await userEvent.keyboard('{Enter}{Enter}');
  await reader.canvas.whenIdle();
  const { y, height } = reader.canvas.getVisibleRect();
  const hit = (await reader.doc.rectOf(1)).y + 34;
  expect([status(), hit > y && hit < y + height]).toEqual(['1 of 7', true]);
  await userEvent.keyboard('{Shift>}{Enter}{/Shift}');
  expect(status()).toBe('7 of 7');
  await userEvent.keyboard('x');
  await expect.poll(status).toBe('No matches');
  await userEvent.keyboard('{Escape}');
  expect([status(), document.activeElement.role]).toEqual(['', 'application']);
});

test('a drag selects text straight from the search field', async () => {
  const reader = await showReader({ source: pdf('words') });
  await userEvent.click(reader.getByRole('searchbox'));
  const { left, right, top, height } = reader.getByText('quick').getBoundingClientRect();
  await mouse.drag(...[left + 2, left + 30, right].map((x) => [x, top + height / 2]));
  expect(copiedText()).toMatch(/^quick ?$/);
});

test('thumbnails are made only in sight, follow the page, and go to one by click or key', async () => {
  const reader = await showReader({
    source: flatPages({ count: 5000 }),
    defaultSidebar: 'thumbnails',
    defaultPage: 3000,
  });
  const option = reader.getByRole('option', { selected: true });
  expect([option.ariaLabel, reader.getAllByRole('option').length < 9]).toEqual(['Page 3001', true]);
  await expect
    .poll(() => coloursOf(pixelsOf({ canvas: () => option.querySelector('canvas') })))
    .toContain(colourOfPage(3000).join());
  await reader.click('Page 3000', 'option');
  expect(await reader.pageNumber()).toBe('3000');
  await userEvent.keyboard('{End}{ArrowUp}');
  expect(await reader.pageNumber()).toBe('4999');
  expect(reader.queryByRole('search')).toBe(null);
});

test('the outline opens its headings and leads to them, and on a phone it then closes', async () => {
  const reader = await showReader({ source: pdf('words'), width: 375, defaultSidebar: 'outline' });
  await expect.poll(() => reader.queryByRole('navigation')).toBe(null);
  await reader.click('Outline');
  expect(reader.getByRole('button', { current: 'location' }).textContent).toBe('One <i> i');
  await reader.click('Inside One <i>');
  await reader.click('Deep A-4');
  await expect
    .poll(async () => reader.canvas.worldToScreen({ x: 0, y: (await reader.doc.rectOf(5)).y + 200 }).y)
    .toBeCloseTo(12);
  expect([reader.queryByRole('navigation'), reader.container.firstChild.scrollWidth]).toEqual([null, 375]);
});

test('a password is asked for until it is right, can be cancelled, and is not tried on the next file', async () => {
  const reader = await showReader({ source: pdf('locked'), labels: { password: 'Passwort' } });
  const answer = async (text) => (
    await userEvent.fill(await reader.findByLabelText('Passwort'), text),
    userEvent.keyboard('{Enter}')
  );
  await answer('wrong');
  await reader.findByText('That is not the password.');
  expect(document.activeElement.type).toBe('password');
  await userEvent.keyboard('{Escape}');
  expect(reader.queryByLabelText('Passwort')).toBe(null);
  await userEvent.keyboard('{Enter}');
  await answer('sesame');
  await reader.findByText('quick');
  expect([reader.errors.map(({ code }) => code), reader.queryByRole('alert')]).toEqual([
    ['password', 'password'],
    null,
  ]);
  reader.update({ source: pdf('locked', { fonts: {}, password: '' }) });
  await reader.findByLabelText('Passwort');
  expect(reader.queryByText('That is not the password.')).toBe(null);
});

test('while the password is asked for, the handle rejects with that, and a wrong one can be given twice', async () => {
  const reader = await showReader({ source: pdf('locked') });
  for (const password of ['no', 'no', 'sesame']) {
    await userEvent.fill(await reader.findByLabelText('Password'), password);
    await expect(reader.doc.text(1)).rejects.toMatchObject({ code: 'password' });
    await reader.click('Open');
    await reader.canvas.whenIdle();
  }
  expect(await reader.doc.text(1)).toContain('Page 1 begins');
});

test('on a canvas of one’s own, pages are fitted beside the panels', async () => {
  const chosen = [];
  const beside = [
    <Thumbnails key="a" size={64} onChoose={(index) => chosen.push(index)} />,
    <Outline key="b" position="top-right" />,
  ];
  const viewer = await showPages({ source: pdf('words'), gap: 0, beside }, { size: [760, 400] });
  await expect
    .poll(async () => [(await viewer.onScreen(0)).x, (await viewer.onScreen(0, 400)).x].map(Math.round))
    .toEqual([110, 510]);
  await userEvent.click(viewer.getByRole('option', { name: 'Page A-1' }));
  expect([chosen, viewer.turned]).toEqual([[2], [2]]);
});
