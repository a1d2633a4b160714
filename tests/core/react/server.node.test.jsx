import { renderToString } from 'react-dom/server';
import * as kit from 'react-tiled-canvas';
import { expect, test, vi } from 'vitest';

test('it renders a sized shell on a server, with no DOM and no requests', () => {
  const fetch = vi.spyOn(globalThis, 'fetch');
  const error = vi.spyOn(console, 'error');
  expect(globalThis.document).toBeUndefined();
  const html = renderToString(
    <kit.TiledCanvas source={kit.dziSource('/a.dzi')} style={{ height: 480 }} placeholder="red" debug>
      <kit.StatsOverlay />
    </kit.TiledCanvas>,
  );
  expect(html).toContain('height:480px');
  expect(fetch).not.toHaveBeenCalled();
  expect(error).not.toHaveBeenCalled();
});

test('a hook outside a canvas says where it belongs', () => {
  expect(() => renderToString(<kit.StatsOverlay />)).toThrow('useFrameStats must be used inside <TiledCanvas>.');
});
