import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { cleanup, render } from '@testing-library/react';
import { createRef } from 'react';
import { Overlay, PaintLayer, recordPicture, TiledCanvas } from 'react-tiled-canvas';
import { MeshLayer } from 'react-tiled-canvas/mesh';
import { createSprites, DrawLayer, packAtlas, SpriteLayer } from 'react-tiled-canvas/sprites';
import { drag, installCanvas, snapshot } from 'react-tiled-canvas/testing';
import sharp from 'sharp';
import { afterAll, afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { FIXTURES, pattern } from '../support/server/fixtures.js';

const publicDir = mkdtempSync(join(tmpdir(), 'tiled-canvas-'));
await FIXTURES.dzi(publicDir);
await pattern(1101, 703).toFile(join(publicDir, 'a.png'));
const uninstall = installCanvas({ publicDir });
const raw = async (image) => (await image.ensureAlpha().raw().toBuffer()).toString('base64');
const part = (left, top) => raw(pattern(1101, 703).extract({ left, top, width: 300, height: 200 }));

globalThis.IS_REACT_ACT_ENVIRONMENT = true;
afterEach(cleanup);
afterAll(() => {
  uninstall();
  rmSync(publicDir, { recursive: true });
});

describe.each(['real', 'fake'])('with a canvas installed, under %s timers', (timers) => {
  beforeEach(() => void vi[timers === 'fake' ? 'useFakeTimers' : 'useRealTimers']());
  afterEach(() => void vi.useRealTimers());

  test.each([
    ['a pyramid', '/p.dzi'],
    ['an image', '/a.png'],
    ['a File', new File([readFileSync(join(publicDir, 'a.png'))], 'a.png')],
  ])('%s really renders, pans and exports', async (_, source) => {
    const ref = createRef();
    render(
      <TiledCanvas
        ref={ref}
        source={source}
        defaultView={{ x: 250, y: 200, zoom: 1 }}
        style={{ width: 300, height: 200 }}
      />,
    );
    expect((await raw(sharp(await snapshot()))) === (await part(100, 100))).toBe(true);
    await drag(ref.current, { dx: -200 });
    expect((await raw(sharp(await snapshot()))) === (await part(300, 100))).toBe(true);
    const blob = await ref.current.toBlob({ rect: { x: 0, y: 500, width: 300, height: 200 } });
    expect((await raw(sharp(Buffer.from(await blob.arrayBuffer())))) === (await part(0, 500))).toBe(true);
  });

  test('a paint may draw a canvas element, and a tap clicks an overlay’s button', async () => {
    const stamp = document.createElement('canvas');
    stamp.getContext('2d').fillRect(0, 0, 9, 9);
    const onClick = vi.fn();
    const { getByRole } = render(
      <TiledCanvas style={{ width: 2, height: 1 }}>
        <PaintLayer paint={(context) => context.drawImage(stamp, 0, -1)} />
        <Overlay x={0} y={0}>
          <button onClick={onClick} />
        </Overlay>
      </TiledCanvas>,
    );
    expect([
      ...(await sharp(await snapshot())
        .raw()
        .toBuffer()),
    ]).toEqual([0, 0, 0, 0, 0, 0, 0, 255]);
    await drag(getByRole('button'));
    await drag(getByRole('button'), { dx: 50 });
    expect(onClick).toHaveBeenCalledOnce();
  });

  test('an SVG in an atlas gets an error that says what to do', async () => {
    await expect(packAtlas({ pin: new Blob(['<svg viewBox="0 0 4 4"/>']) })).rejects.toThrow('In jsdom, use a PNG');
  });

  test('sprites and immediate drawing really render, and a sprite can be clicked', async () => {
    const image = Object.assign(document.createElement('canvas'), { width: 1, height: 1 });
    Object.assign(image.getContext('2d'), { fillStyle: 'white' }).fillRect(0, 0, 1, 1);
    const atlas = await packAtlas({ dot: { image, wrap: true }, file: '/a.png' });
    const sprites = createSprites(atlas);
    sprites.add({ name: 'dot', x: 0.5, y: 0.5, tint: 'red' });
    const onClick = vi.fn();
    const draw = (pen) => pen.tile('dot', { x: 1, y: 0, width: 1, height: 1 }, { tint: 0x0000ff });
    const { container } = render(
      <TiledCanvas style={{ width: 3, height: 1 }} defaultView={{ x: 1.5, y: 0.5, zoom: 1 }}>
        <SpriteLayer sprites={sprites} onClick={onClick} />
        <DrawLayer atlas={atlas} draw={draw} />
      </TiledCanvas>,
    );
    const pixels = await sharp(await snapshot())
      .raw()
      .toBuffer();
    expect([...pixels]).toEqual([255, 0, 0, 255, 0, 0, 255, 255, 0, 0, 0, 0]);
    await drag(container, { from: { x: 0.5, y: 0.5 } });
    expect(onClick).toHaveBeenCalledWith(0, expect.anything());
  });

  test('a mesh layer really renders', async () => {
    render(
      <TiledCanvas style={{ width: 3, height: 1 }}>
        <MeshLayer source={'v -1 -1 0\nv 1 -1 0\nv 0 1 0\nf 1 2 3'} width={3} height={1} ambient={1} />
      </TiledCanvas>,
    );
    expect([
      ...(await sharp(await snapshot())
        .raw()
        .toBuffer()),
    ]).toEqual([0, 0, 0, 0, 204, 204, 204, 255, 0, 0, 0, 0]);
  });

  test('a paint layer really renders, and its tiles read as text', async () => {
    const paint = recordPicture((context) => Object.assign(context, { fillStyle: 'red' }).fillRect(0, 0, 300, 256));
    render(
      <TiledCanvas style={{ width: 600, height: 300 }}>
        <PaintLayer width={600} height={300} paint={paint} />
      </TiledCanvas>,
    );
    expect(await snapshot(undefined, { format: 'text' })).toBe(
      'canvas 600×300\nview x 300, y 150, zoom 1, rotation 0\nlayer 0: 1 units a pixel\n  0,0(solid) 1,0 2,0(solid)\n  0,1(solid) 1,1(solid) 2,1(solid)',
    );
    expect([
      ...(await sharp(await snapshot())
        .extract({ left: 299, top: 0, width: 2, height: 1 })
        .raw()
        .toBuffer()),
    ]).toEqual([255, 0, 0, 255, 0, 0, 0, 0]);
  });
});
