// React's act flag is left unset here, as it is under vitest without globals.
import { cleanup, render } from '@testing-library/react';
import { createRef, useState } from 'react';
import { TiledCanvas, useView } from 'react-tiled-canvas';
import { drag, pinch, snapshot, wheel } from 'react-tiled-canvas/testing';
import { afterEach, expect, test, vi } from 'vitest';
import { flatSource } from '../support/sources.js';

afterEach(cleanup);

const slowly = (source) => ({
  open: (context) => new Promise((resolve) => setTimeout(resolve, 30, source.open(context))),
});

function start(props) {
  const ref = createRef();
  render(<TiledCanvas ref={ref} gestures={{ rotate: true }} {...props} />);
  return ref.current;
}

test.each([
  ['a URL', '/a.dzi'],
  ['a source that is slow to open', slowly(flatSource({ width: 9000 }))],
])('straight after rendering %s, gestures give exact results', async (_, source) => {
  const defaultView = { x: 4000, y: 4000, zoom: 0.3 };
  const after = async (gesture, options) => {
    const canvas = start({ source, defaultView });
    await gesture(canvas, options);
    return canvas.getView();
  };
  expect(await after(drag, { dx: -120, dy: 33 })).toEqual({ x: 4400, y: 3890, zoom: 0.3, rotation: 0 });
  expect(await after(pinch, { scale: 2, rotation: 45 })).toEqual({ x: 4000, y: 4000, zoom: 0.6, rotation: 45 });
  expect((await after(wheel, { deltaY: -100 })).zoom).toBeCloseTo(0.3 * Math.exp(0.3), 9);
});

test('a pinch about the centre of a fitted picture stays centred', async () => {
  const canvas = start({ source: flatSource({ width: 1200, height: 1200 }) });
  await pinch(canvas, { scale: 3 });
  expect(canvas.getView()).toEqual({ x: 600, y: 600, zoom: 1.5, rotation: 0 });
});

test('the app’s state is up to date when a helper resolves, and React’s flag is left as it was', async () => {
  function App() {
    const [ends, setEnds] = useState(0);
    return <TiledCanvas onMoveEnd={() => setEnds(ends + 1)}>{ends}</TiledCanvas>;
  }
  const { container } = render(<App />);
  for (let moves = 1; moves <= 10; moves++) {
    await drag(container, { dx: 20 });
    expect(container.textContent).toBe(String(moves));
  }
  expect(globalThis.IS_REACT_ACT_ENVIRONMENT).toBeUndefined();
  expect(Element.prototype).not.toHaveProperty('setPointerCapture');
});

test('what the kit does in its own time gets no act warning, even in the app’s state', async () => {
  vi.stubGlobal('IS_REACT_ACT_ENVIRONMENT', true);
  const error = vi.spyOn(console, 'error');
  const source = slowly(flatSource({ width: 1200, height: 1200, attribution: 'Someone' }));
  const Zoom = () => useView((view) => view.zoom);
  const ref = createRef();
  function App() {
    const [view, setView] = useState();
    return (
      <TiledCanvas ref={ref} source={source} view={view} onViewChange={setView}>
        <Zoom />
      </TiledCanvas>
    );
  }
  const { container } = render(<App />);
  await ref.current.whenIdle();
  ref.current.setView({ zoom: 2 }, { duration: 100 });
  await ref.current.whenIdle();
  expect(container.textContent).toBe('2Someone');
  expect(error).not.toHaveBeenCalled();
  expect(await snapshot(container, { format: 'text' })).toContain('zoom 2,');
});
