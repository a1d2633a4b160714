import type { Box } from '../../../geometry/rect.js';

export type Axis = 'x' | 'y';
/** A box along one axis. */
export type Span = readonly [from: number, to: number];

export const otherAxis = (axis: Axis): Axis => (axis === 'x' ? 'y' : 'x');
export const spanOf = (box: Box, axis: Axis): Span => (axis === 'x' ? [box.left, box.right] : [box.top, box.bottom]);
export const lengthOf = ([from, to]: Span): number => to - from;
export const middleOf = ([from, to]: Span): number => (from + to) / 2;
