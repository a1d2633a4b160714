import { createRef, Profiler, StrictMode } from 'react';
import { createShapes, ShapeEditor, ShapeLayer } from 'react-tiled-canvas/shapes';
import { vi } from 'vitest';
import { fire, opened, pass, pointer } from './jsdom.jsx';
import { allOf } from './shapes.js';

/** At this view, the world's numbers are the screen's. */
export const VIEW = { x: 200, y: 150, zoom: 1, rotation: 0 };

/** An editor on a store, or on a new one of these shapes, and a hand to work it. */
export async function editing(list = [], editorProps, { layer, ...canvasProps } = {}) {
  const shapes = list.history ? list : createShapes(list);
  const [ref, onChange, onSelectionChange, onRender] = [createRef(), vi.fn(), vi.fn(), vi.fn()];
  const children = (more, moreOfLayer) => (
    <StrictMode>
      <Profiler id="kit" onRender={onRender}>
        {moreOfLayer !== null && <ShapeLayer shapes={shapes} {...layer} {...moreOfLayer} />}
        <ShapeEditor ref={ref} {...{ shapes, onChange, onSelectionChange }} {...editorProps} {...more} />
      </Profiler>
    </StrictMode>
  );
  const viewer = await opened({ source: null, defaultView: VIEW, ...canvasProps, children: children() });
  const { root } = viewer;
  const press = (x, y, init, ...moves) => {
    pointer(root, 'down', x, y, init);
    for (const move of moves) pointer(root, 'move', ...move, { buttons: 1, ...init });
  };
  return {
    ...viewer,
    shapes,
    onChange,
    onRender,
    editor: ref.current,
    press,
    /** With `null` for the layer, there is none. */
    set: (more, moreOfLayer) => viewer.update({ children: children(more, moreOfLayer) }),
    selection: () => onSelectionChange.mock.lastCall?.[0],
    only: () => (({ id, properties, ...geometry }) => geometry)(allOf(shapes).at(-1)),
    handle: (name) => viewer.getByRole('button', { name }),
    handles: () => viewer.queryAllByRole('button').map((button) => button.getAttribute('aria-label')),
    key: (key, init) =>
      fire(root.contains(document.activeElement) ? document.activeElement : root, KeyboardEvent, 'keydown', {
        key,
        ...init,
      }),
    async stroke([x, y], moves, init) {
      press(x, y, init, ...moves);
      pointer(root, 'up', ...(moves.at(-1) ?? [x, y]), init);
      await pass(400);
    },
    tap(x, y, init) {
      return this.stroke([x, y], [], init);
    },
  };
}
