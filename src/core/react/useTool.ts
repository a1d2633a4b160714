import { useMemo } from 'react';
import { callable, finite, orReport, trueOrFalse } from '../../base/checks.js';
import { badArgument, ignore } from '../../base/errors.js';
import type { Canvas } from '../contract/canvas.js';
import { GIVEN_PLAIN, placeLook, WORLD } from '../frame/look.js';
import { Pose } from '../frame/pose.js';
import { Arbiter } from '../input/tools/arbiter.js';
import type { Tool, ToolOptions } from '../input/tools/tool.js';
import { LiveCanvas } from '../render/liveCanvas.js';
import { useBrowserLayoutEffect, useEngine, useLatest, useSpace } from './context.js';

const CALLBACKS = [
  'claims',
  'onDragStart',
  'onDrag',
  'onDragEnd',
  'onCancel',
  'onTap',
  'onDoubleTap',
  'onHover',
  'onKeyDown',
  'draw',
] as const;

/** Returns whether the tool is on. */
function check(options: ToolOptions): boolean {
  if (typeof options !== 'object' || !options) throw badArgument('useTool’s options', 'an object', options);
  const { cursor, handles } = options;
  for (const name of CALLBACKS) if (options[name]) callable(`useTool’s ${name}`, options[name]);
  if (cursor !== undefined && typeof cursor !== 'string') throw badArgument('useTool’s cursor', 'a CSS cursor', cursor);
  if (handles && !(typeof handles === 'object' && 'current' in handles))
    throw badArgument('useTool’s handles', 'a ref', handles);
  finite('useTool’s priority', options.priority ?? 0);
  trueOrFalse('useTool’s leavesDrags', options.leavesDrags ?? false);
  trueOrFalse('useTool’s leavesTaps', options.leavesTaps ?? false);
  return !trueOrFalse('useTool’s disabled', options.disabled ?? false);
}

/** Has a tool's `draw` draw over the picture in each frame. Returns what stops it. */
function showPreview(canvas: Canvas, tool: Tool): () => void {
  const preview = new LiveCanvas('top');
  const stop = canvas.on('afterDraw', () => {
    const { root, frame } = canvas;
    const { draw } = tool.options;
    if (!draw || !root || !frame || !canvas.camera.canFollow) return preview.remove();
    const pose = new Pose(frame);
    pose.place(placeLook(GIVEN_PLAIN, tool.space, WORLD));
    // A book may have a tool on every page, and each canvas is as large as the screen.
    if (!pose.keeps(-pose.reachX, -pose.reachY, pose.reachX, pose.reachY)) return preview.remove();
    preview.draw(root, pose, 1, (context) => {
      const { x, y, scale, reachX, reachY } = pose;
      const [width, height] = [(2 * reachX) / scale, (2 * reachY) / scale];
      const cssPixel = frame.pixelRatio / scale;
      context.transform(scale, 0, 0, scale, -x * scale, -y * scale);
      context.lineWidth = cssPixel;
      draw(context, { rect: { x: x - width / 2, y: y - height / 2, width, height }, scale, cssPixel });
    });
  });
  return () => (stop(), preview.remove());
}

/**
 * Takes drags, taps, hovers and keys on the canvas for your own use, and draws a preview. The wheel, two fingers, the
 * middle button and Space with a drag still move the view. It causes no renders.
 *
 * ```tsx
 * useTool({ onDrag: ({ start, world }) => setLine([start, world]), cursor: 'crosshair' });
 * ```
 */
export function useTool(options: ToolOptions): void {
  const { engine } = useEngine('useTool');
  // A tool with a wrong option is off.
  const isOn = orReport(() => check(options), false, ignore);
  const latest = useLatest({ options: options ?? {}, space: useSpace() });
  const tool = useMemo(() => toolOf(latest), [latest]);
  const draws = isOn && !!options.draw;

  useBrowserLayoutEffect(() => void orReport(() => check(options), false, engine.reportOnce));
  useBrowserLayoutEffect(() => {
    if (!isOn) return undefined;
    const stops = [engine.arbiterOf(Arbiter).addTool(tool), showPreview(engine, tool)];
    return () => stops.forEach((stop) => stop());
  }, [engine, tool, isOn]);
  useBrowserLayoutEffect(() => engine.refreshCursor(), [engine, options?.cursor, options?.priority]);
  // A render may have changed what it draws, or ended its drawing.
  useBrowserLayoutEffect(() => (draws ? (engine.requestFrame(), () => engine.requestFrame()) : undefined));
}

/** Gives a tool the presses on one element, and no others.  */
export function useGrip(element: { readonly current: Element | null }, options: ToolOptions, isOn: boolean): void {
  const { engine } = useEngine('useGrip');
  const latest = useLatest({ options, space: useSpace() });
  useBrowserLayoutEffect(
    () => (isOn ? engine.arbiterOf(Arbiter).addGrip(element.current!, toolOf(latest)) : undefined),
    [engine, element, latest, isOn],
  );
}

const toolOf = (latest: { readonly current: Tool }): Tool => ({
  get options() {
    return latest.current.options;
  },
  get space() {
    return latest.current.space;
  },
});
