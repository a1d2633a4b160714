import { render } from '@testing-library/react';
import { createRef } from 'react';
import { TiledCanvas } from 'react-tiled-canvas';
import { inject } from 'vitest';

export const RENDERER = inject('renderer');

export const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

export async function frames(count = 1) {
  for (let i = 0; i < count; i++) await new Promise(requestAnimationFrame);
}

/** Renders a `<TiledCanvas>` of the given size, and collects its errors. */
export function mount({ size = [400, 300], ...firstProps } = {}, options = {}) {
  const ref = createRef();
  const errors = [];
  const element = ({ size: [width, height] = size, style, ...props }) => (
    <TiledCanvas
      ref={ref}
      renderer={RENDERER}
      onError={(error) => errors.push(error)}
      style={{ width, height, ...style }}
      {...props}
    />
  );
  const result = render(element(firstProps), options);
  const root = result.container.querySelector('[aria-label]');
  return {
    ...result,
    ...ref.current,
    errors,
    root,
    canvas: () => root.querySelector('canvas'),
    update: (props) => result.rerender(element({ ...firstProps, ...props })),
  };
}

/** The same, once it is idle. */
export async function show(props, options) {
  const viewer = mount(props, options);
  await viewer.whenIdle();
  return viewer;
}
