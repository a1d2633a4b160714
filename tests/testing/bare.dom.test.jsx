import { cleanup, render } from '@testing-library/react';
import { createRef, useState } from 'react';
import * as kit from 'react-tiled-canvas';
import { drag, pinch, snapshot, wheel } from 'react-tiled-canvas/testing';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';

const { Controls, LoadingIndicator, MiniMap, Overlay, PaintLayer, ScaleBar, StatsOverlay, TiledCanvas, TileLayer } =
  kit;

globalThis.IS_REACT_ACT_ENVIRONMENT = true;
afterEach(cleanup);

describe.each(['real', 'fake'])('in bare jsdom, under %s timers', (timers) => {
  beforeEach(() => void vi[timers === 'fake' ? 'useFakeTimers' : 'useRealTimers']());
  afterEach(() => void vi.useRealTimers());

  test('everything mounts with no warning, error or request, and the DOM is the same on every run', async () => {
    const noise = [vi.spyOn(console, 'error'), vi.spyOn(console, 'warn'), vi.spyOn(globalThis, 'fetch')];
    const doms = [];
    for (let run = 0; run < 2; run++) {
      const ref = createRef();
      const { container, unmount } = render(
        <TiledCanvas ref={ref} source="/painting.dzi" style={{ height: 480 }} placeholder="red" debug>
          <TileLayer source={new File(['x'], 'a.png')} />
          <TileLayer source={kit.xyzSource({ url: '/{z}/{x}/{y}', maxLevel: 2, attribution: 'Someone' })} />
          <PaintLayer paint={kit.recordPicture(() => {})} />
          <Overlay x={100} y={100}>
            Note
          </Overlay>
          <Controls />
          <MiniMap />
          <ScaleBar />
          <LoadingIndicator />
          <StatsOverlay />
        </TiledCanvas>,
      );
      await ref.current.whenIdle();
      for (let i = 0; i < run * 3; i++) await ref.current.whenIdle();
      doms.push(container.innerHTML);
      unmount();
    }
    expect(doms[1]).toBe(doms[0]);
    expect(doms[0]).toContain('Someone');
    expect(noise.flatMap((spy) => spy.mock.calls)).toEqual([]);
  });

  test('the handle and gestures work, at the size that the style gives', async () => {
    const error = vi.spyOn(console, 'error');
    const ref = createRef();
    const onTap = vi.fn();
    function Controlled() {
      const [view, setView] = useState({ x: 0, y: 0, zoom: 1, rotation: 0 });
      return (
        <TiledCanvas
          ref={ref}
          source="/a.dzi"
          view={view}
          onViewChange={setView}
          onTap={onTap}
          gestures={{ rotate: true }}
          style={{ width: 200, height: 100 }}
        />
      );
    }
    const { container } = render(<Controlled />);
    await drag(container, { dx: -80, dy: 16 });
    expect(ref.current.getView()).toEqual({ x: 80, y: -16, zoom: 1, rotation: 0 });
    await drag(ref.current, { from: { x: 0, y: 0 } });
    expect(onTap.mock.calls[0][0]).toEqual({ x: -20, y: -66 });
    await drag(container, { dx: -80, fling: true });
    expect(ref.current.getView().x).toBeCloseTo(160 + (80 / 128) * 280);
    await pinch(container, { scale: 3, rotation: 90 });
    await wheel(container, { deltaY: 100 });
    expect(await snapshot(container, { format: 'text' })).toBe(
      'canvas 200×100\nview x 335, y -16, zoom 2.22245, rotation 90',
    );
    expect(error).not.toHaveBeenCalled();
  });

  test('an animated move ends, and a PNG says what is missing', async () => {
    const ref = createRef();
    render(<TiledCanvas ref={ref} />);
    ref.current.setView({ x: 50 }, { duration: 500 });
    await expect(snapshot()).rejects.toThrow('installCanvas()');
    expect(ref.current.getView().x).toBe(50);
  });
});
