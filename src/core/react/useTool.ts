import { callable, orReport, trueOrFalse } from '../../base/checks.js';
import { badArgument, ignore } from '../../base/errors.js';
import type { ToolOptions } from '../input/tools/tool.js';
import { useBrowserLayoutEffect, useCanvas, useLatest } from './context.js';

const CALLBACKS = [
  'claims',
  'onDragStart',
  'onDrag',
  'onDragEnd',
  'onCancel',
  'onTap',
  'onDoubleTap',
  'onHover',
] as const;

function check(options: ToolOptions): boolean {
  if (typeof options !== 'object' || !options) throw badArgument('useTool’s options', 'an object', options);
  for (const name of CALLBACKS) if (options[name]) callable(`useTool’s ${name}`, options[name]);
  if (options.cursor !== undefined && typeof options.cursor !== 'string')
    throw badArgument('useTool’s cursor', 'a CSS cursor', options.cursor);
  return !trueOrFalse('useTool’s disabled', options.disabled ?? false);
}

/**
 * Takes drags, taps and hovers on the canvas for your own use. The wheel, keys, two fingers, the middle button and Space
 * with a drag still move the view. It causes no renders.
 *
 * ```tsx
 * useTool({ onDrag: ({ start, world }) => setLine([start, world]), cursor: 'crosshair' });
 * ```
 */
export function useTool(options: ToolOptions): void {
  const { arbiter, errors } = useCanvas('useTool').engine;
  // A tool with a wrong option is off.
  const isOn = orReport(() => check(options), false, ignore);
  const latest = useLatest(options ?? {});
  useBrowserLayoutEffect(() => void orReport(() => check(options), false, errors.reportOnce));
  useBrowserLayoutEffect(() => (isOn ? arbiter.addTool(() => latest.current) : undefined), [arbiter, latest, isOn]);
  useBrowserLayoutEffect(() => arbiter.cursorChanged.emit(), [arbiter, options?.cursor]);
}
