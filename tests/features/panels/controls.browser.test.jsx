import { Controls, LoadingIndicator, MiniMap, PaintLayer, ScaleBar } from 'react-tiled-canvas';
import { expect, test, vi } from 'vitest';
import { userEvent } from 'vitest/browser';
import { mouse } from '../../support/driver.js';
import { mount, show, sleep } from '../../support/mount.jsx';
import { coloursOf, pixelsOf } from '../../support/pixels.js';
import { BLUE, flatSource, RED } from '../../support/sources.js';

const open = (children, props) =>
  show({
    source: flatSource({ width: 4000, height: 2000 }),
    size: [600, 400],
    defaultView: { zoom: 1 },
    children,
    ...props,
  });

test('Controls zoom, fit and turn by keyboard, with visible focus and labels that can be translated', async () => {
  const viewer = await open(<Controls labels={{ zoomIn: 'Acercar' }} />);
  const press = async (keys) => (await userEvent.keyboard(keys), await viewer.whenIdle(), viewer.getView());
  viewer.root.focus();
  expect((await press('{Tab}{Enter}{Enter}')).zoom).toBeCloseTo(4);
  expect(document.activeElement).toBe(viewer.getByRole('button', { name: 'Acercar' }));
  expect(getComputedStyle(document.activeElement).outlineStyle).not.toBe('none');
  expect((await press('{Tab} ')).zoom).toBeCloseTo(2);
  expect((await press('{Tab}{Enter}')).zoom).toBe(0.15);
  expect((await press('{Tab}{Enter}{Enter}')).rotation).toBe(180);
});

test('the full-screen button fills the screen and comes back', async () => {
  const viewer = await open(<Controls buttons={['fullScreen']} />);
  for (const [pressed, width] of [
    ['true', innerWidth],
    ['false', 600],
  ]) {
    await userEvent.click(viewer.getByRole('button'));
    await expect.poll(() => [viewer.getByRole('button').ariaPressed, viewer.canvas().width]).toEqual([pressed, width]);
  }
});

test('panels follow the colour scheme and the CSS variables', async () => {
  const viewer = await open(<Controls className="mine" />);
  const colour = () => getComputedStyle(viewer.root.querySelector('.mine')).color;
  const light = colour();
  viewer.update({ style: { colorScheme: 'dark' } });
  expect([light, colour()]).toEqual(['rgb(0, 0, 0)', 'rgb(255, 255, 255)']);
  viewer.update({ style: { '--tc-color': 'red' } });
  expect(colour()).toBe('rgb(255, 0, 0)');
});

test('MiniMap shows the picture with no WebGL context of its own, marks the view, and moves it', async () => {
  const getContext = vi.spyOn(HTMLCanvasElement.prototype, 'getContext');
  const viewer = await open(<MiniMap position="top-left" size={200} style={{ '--tc-inset': '0px' }} />);
  const map = viewer.getByRole('application', { name: 'Overview' });
  await expect.poll(() => coloursOf(pixelsOf({ canvas: () => map.firstChild }))).toEqual([RED.join()]);
  expect(getContext.mock.calls.filter(([kind]) => kind === 'webgl2').length).toBe(1);
  expect(map.lastChild.getBoundingClientRect()).toMatchObject({ x: 85, y: 40, width: 30, height: 20 });

  await mouse.drag([100, 50], [120, 50], [150, 25]);
  expect(viewer.getView()).toMatchObject({ x: 3000, y: 500, zoom: 1 });
  await userEvent.keyboard('{ArrowLeft}');
  expect(viewer.getView().x).toBe(2840);
});

test('MiniMap follows changes to the layers, and then rests', async () => {
  const layer = (colour) => (
    <PaintLayer
      width={900}
      height={900}
      version={colour}
      paint={(context) => Object.assign(context, { fillStyle: colour }).fillRect(-99, -99, 2000, 2000)}
    />
  );
  const viewer = await open(
    <>
      {layer('red')}
      <MiniMap />
    </>,
    { source: undefined },
  );
  const colours = () => coloursOf(pixelsOf({ canvas: () => viewer.getByLabelText('Overview').firstChild }));
  await expect.poll(colours).toEqual([RED.join()]);
  viewer.update({
    children: (
      <>
        {layer('blue')}
        <MiniMap />
      </>
    ),
  });
  await expect.poll(colours).toEqual([BLUE.join()]);
  await sleep(800);
  const timers = vi.spyOn(window, 'setTimeout');
  await sleep(700);
  expect(timers).toHaveBeenCalledOnce();
});

test.each([
  [{}, 1, 'Scale: 100 px', 100],
  [{ unitsPerPixel: 0.25e-6, unit: 'm' }, 1, 'Scale: 20 µm', 80],
  [{ unitsPerPixel: ({ x }) => x / 1000, unit: 'm' }, 0.2, 'Scale: 1 km', 100],
  [{ format: (length) => `${length} Fuß`, label: 'Maßstab' }, 2, 'Maßstab: 50 Fuß', 100],
])('ScaleBar with %j at zoom %d reads %s', async (props, zoom, name, width) => {
  const viewer = await open(<ScaleBar {...props} />);
  viewer.setView({ zoom });
  await viewer.whenIdle();
  expect(viewer.getByRole('img', { name }).firstChild.offsetWidth).toBe(width);
});

test('LoadingIndicator shows for a slow source only', async () => {
  const source = flatSource({ hold: () => true });
  const slow = mount({ source, children: <LoadingIndicator delay={100} /> });
  const quick = await open(<LoadingIndicator delay={5000}>Wait</LoadingIndicator>);
  await slow.findByText('Loading…');
  expect(quick.root.textContent).toBe('');
  await expect.poll(() => (source.release(), slow.root.textContent)).toBe('');
});

test('MiniMap gives up on a source that has been replaced, and marks the view on a map that wraps', async () => {
  const viewer = mount({
    source: flatSource({ hold: () => true }),
    defaultView: { zoom: 1 },
    children: <MiniMap size={128} />,
  });
  await sleep(200);
  viewer.update({ source: flatSource({ colour: BLUE, wrap: true }) });
  const map = viewer.getByLabelText('Overview');
  await expect.poll(() => coloursOf(pixelsOf({ canvas: () => map.firstChild }))).toEqual([BLUE.join()]);
  viewer.setView({ x: 4096 + 1024 });
  await viewer.whenIdle();
  expect(map.lastChild.style.left).toBe('32px');
});
