import { useState, type ReactNode } from 'react';
import { orReport, trueOrFalse } from '../../base/checks.js';
import { badArgument, ignore, TiledCanvasError } from '../../base/errors.js';
import { sameKey } from '../../base/key.js';
import { nest, outerRect, withClip } from '../../geometry/placement.js';
import { boxOf, type Rect } from '../../geometry/rect.js';
import { readLook } from '../frame/look.js';
import { SpaceContext, useBrowserLayoutEffect, useCanvas, useSpace, useStable } from './context.js';

export interface GroupProps {
  /** Where the group’s own 0 lies, from left to right, in the units around it. @default 0 */
  x?: number | undefined;
  /** Where the group’s own 0 lies, from top to bottom, in the units around it. @default 0 */
  y?: number | undefined;
  /** Enlarges the group: each of its own units covers this many of those around it. @default 1 */
  scale?: number | undefined;
  /** Turns the group clockwise about its `x`, `y`, in degrees. @default 0 */
  rotation?: number | undefined;
  /** Mirrors the group from left to right about its `x`, before it is turned. @default false */
  flip?: boolean | undefined;
  /** Shows the group only inside this rectangle, in the units around it, as on a layer. @default no clip */
  clip?: Rect | null | undefined;
  /** Opens its layers only while its `clip` is near the view. The clip then stands for their size. @default false */
  lazy?: boolean | undefined;
  /** Layers, overlays, tools, editors and other groups. Their points and rectangles are in the group’s units. */
  children?: ReactNode;
}

function checkedLazy({ lazy = false }: GroupProps, clip: Rect | null): boolean {
  if (trueOrFalse('Group’s lazy', lazy) && !clip) throw badArgument('The clip of a lazy Group', 'a rectangle', clip);
  return lazy;
}

/** Places, scales, turns and clips all that is inside it as one, so that a picture and its marks stay together. */
export function Group({ children, ...props }: GroupProps) {
  const { reportOnce } = useCanvas('<Group>');
  const outer = useSpace();
  const [last, keep] = useState(() => readLook(props, ignore));
  const problems: TiledCanvasError[] = [];
  const note = (error: TiledCanvasError) => void problems.push(error);
  const given = readLook(props, note, last);
  if (!sameKey(given, last)) keep(given);
  const { clip } = given;
  const isLazy = orReport(() => checkedLazy(props, clip), false, note);

  useBrowserLayoutEffect(() => problems.forEach(reportOnce));
  const space = useStable({
    ...nest(outer, given),
    clips: withClip(outer.clips, outer, clip),
    lazyRect: isLazy ? outerRect(outer, boxOf(clip!)) : outer.lazyRect,
  });
  return <SpaceContext.Provider value={space}>{children}</SpaceContext.Provider>;
}
