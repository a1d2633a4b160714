import { Group } from 'react-tiled-canvas';
import { expect, test, vi } from 'vitest';
import architecture from '../../../docs/architecture.md?raw';
import { show } from '../../support/mount.jsx';
import { pixelAt, pixelsOf } from '../../support/pixels.js';
import { blobPixels } from '../../support/sprites.jsx';
import { GridLayer } from './gridLayer.ts';
// oxlint-disable-next-line import/default -- Vite makes this export
import source from './gridLayer.ts?raw';

test('the worked example in the docs is this one, and it shows, exports and picks inside a group', async () => {
  expect(architecture).toContain(source.replaceAll('../../../src/', '../../'));
  const onClick = vi.fn();
  const viewer = await show({
    view: { x: 200, y: 150, zoom: 1 },
    children: (
      <Group x={10}>
        <GridLayer step={50} onClick={onClick} />
      </Group>
    ),
  });
  for (const picture of [pixelsOf(viewer), await blobPixels(await viewer.toBlob())])
    expect([59, 60, 61].map((x) => pixelAt(picture, x, 20)[3])).toEqual([0, 255, 0]);
  const { x, y } = viewer.root.getBoundingClientRect();
  viewer.root.dispatchEvent(new MouseEvent('click', { clientX: x + 105, clientY: y + 120 }));
  expect(onClick.mock.calls).toMatchObject([['1,2', {}]]);
});
