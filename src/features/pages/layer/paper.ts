import type { Colour } from '../../../base/colour.js';
import type { Fill, GroupChild } from '../../../core/contract/index.js';
import type { Rect } from '../../../geometry/rect.js';
import { onPage } from '../model/layout.js';
import type { Part } from './pictureKinds.js';

const PAPER: Colour = [1, 1, 1, 1];
const EDGE: Colour = [0, 0, 0, 0.22];

export const childrenOn = (page: Rect, parts: readonly Part[]): GroupChild[] =>
  parts.map(({ kind, rect, crop, until }) => ({ kind, crop, until, rect: rect ? onPage(page, rect) : page }));

export const paperOf = (page: Rect, parts: readonly Part[] = []): Fill => ({
  rect: page,
  colour: PAPER,
  hiddenBy: parts.findLast(({ rect }) => !rect)?.kind,
});

/** A hairline around a page, so that it shows on a white ground. */
export const edgesOf = ({ x, y, width, height }: Rect, line: number): Fill[] =>
  [
    { x: x - line, y: y - line, width: width + 2 * line, height: line },
    { x: x - line, y: y + height, width: width + 2 * line, height: line },
    { x: x - line, y, width: line, height },
    { x: x + width, y, width: line, height },
  ].map((rect) => ({ rect, colour: EDGE }));
