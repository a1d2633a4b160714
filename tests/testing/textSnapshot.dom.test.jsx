import { readFileSync } from 'node:fs';
import { render } from '@testing-library/react';
import { PaintLayer, TiledCanvas, TileLayer } from 'react-tiled-canvas';
import { installCanvas, snapshot } from 'react-tiled-canvas/testing';
import { expect, test } from 'vitest';

installCanvas();

// The file was written by release 433371e. People have committed such text, so it must never be updated.
test('a scene with every kind of line still gives the text of format 1', async () => {
  const patchy = {
    open: () => ({
      width: 2000,
      height: 1500,
      getTile: ({ level, column, width, height }) =>
        level === 2 && column === 1 ? null : new ImageData(width, height),
    }),
  };
  const broken = { name: 'The scan', open: () => Promise.reject(new Error('no such scan')) };
  render(
    <TiledCanvas
      source={patchy}
      defaultView={{ x: 1000 / 3 + 600, y: 700, zoom: 0.4, rotation: 12.5 }}
      onError={() => {}}
      style={{ width: 500, height: 300 }}
    >
      <TileLayer source={patchy} visible={false} />
      <PaintLayer width={2000} height={1500} paint={(context) => context.fillRect(700, 700, 90, 90)} />
      <TileLayer source={broken} />
    </TiledCanvas>,
  );
  expect(await snapshot(undefined, { format: 'text' })).toBe(readFileSync('tests/testing/stored/format-1.txt', 'utf8'));
});
