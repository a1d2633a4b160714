import { createRef } from 'react';
import { Pages } from 'react-tiled-canvas/pages';
import { pdfPages } from 'react-tiled-canvas/pdf';
import { mount } from './mount.jsx';
import { colourOfPage } from './pageColours.js';
import { pixelAt, pixelsOf } from './pixels.js';
import { file } from './site.js';
import { flatSource } from './sources.js';

export const pdf = (name, options) => pdfPages(file(`pdf/${name}.pdf`), options);

/** Pages of one colour each. It notes which are open, and with `measured` it tells a page's size only when asked. */
export function flatPages({ count = 10, sizeOf = () => [200, 300], measured, fails = () => false, ...more } = {}) {
  const size = (index) => ({ width: sizeOf(index)[0], height: sizeOf(index)[1] });
  const open = new Set();
  const pictureOf = (index) => ({
    key: index,
    async open() {
      if (fails(index)) throw new Error(`no picture for ${index}`);
      const pyramid = flatSource({ colour: colourOfPage(index), ...size(index) }).open();
      open.add(pyramid);
      return { ...pyramid, close: () => open.delete(pyramid) };
    },
  });
  const sizes = measured ? { measure: async (index) => (await measured(index), size(index)) } : { describe: size };
  return {
    key: Symbol('pages'),
    openPictures: open,
    open: () => ({ count, ...sizes, pictures: (index) => [{ source: pictureOf(index) }], ...more }),
  };
}

/** Mounts `<Pages>` in a canvas of 400×300, and notes its events. `beside` are more children of the canvas. */
export function mountPages({ beside, ...firstProps }, canvasProps, options) {
  const ref = createRef();
  const [opened, turned] = [[], []];
  const childrenFor = (props) => (
    <>
      <Pages ref={ref} onOpen={(info) => opened.push(info)} onPageChange={(index) => turned.push(index)} {...props} />
      {beside}
    </>
  );
  const viewer = mount({ ...canvasProps, children: childrenFor(firstProps) }, options);
  return {
    ...viewer,
    doc: ref.current,
    opened,
    turned,
    set: (props, more) => viewer.update({ ...more, children: childrenFor({ ...firstProps, ...props }) }),
    colourAt: (x, y) => pixelAt(pixelsOf(viewer), Math.floor(x), Math.floor(y)),
    /** Where a point of a page is on the screen. */
    async onScreen(index, x = 0, y = 0) {
      const rect = await ref.current.rectOf(index);
      return viewer.worldToScreen({ x: rect.x + x, y: rect.y + y });
    },
  };
}

export async function showPages(...args) {
  const viewer = mountPages(...args);
  await viewer.whenIdle();
  return viewer;
}

/** What a copy puts on the clipboard. */
export function copiedText() {
  let copied;
  const event = new Event('copy', { bubbles: true, cancelable: true });
  document.body.dispatchEvent(Object.assign(event, { clipboardData: { setData: (_, text) => (copied = text) } }));
  return copied;
}
