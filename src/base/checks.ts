import type { Rect } from '../geometry/rect.js';
import { VIEW_FIELDS, type View } from '../geometry/view.js';
import { asError, badArgument, type TiledCanvasError } from './errors.js';

export function finite(name: string, value: number): number {
  if (!Number.isFinite(value)) throw badArgument(name, 'a finite number', value);
  return value;
}

export function positive(name: string, value: number): number {
  if (!(finite(name, value) > 0)) throw badArgument(name, 'above 0', value);
  return value;
}

export function atLeast(name: string, value: number, min: number): number {
  if (!(typeof value === 'number' && value >= min)) throw badArgument(name, `a number of at least ${min}`, value);
  return value;
}

export function wholeBetween(name: string, value: number, min: number, max: number): number {
  if (Number.isInteger(value) && value >= min && value <= max) return value;
  throw badArgument(name, `a whole number ${max < Infinity ? `from ${min} to ${max}` : `of at least ${min}`}`, value);
}

export function oneOf<T>(name: string, value: T, allowed: readonly T[]): T {
  if (!allowed.includes(value)) throw badArgument(name, `one of ${allowed.join(', ')}`, value);
  return value;
}

/** A copy with only the fields that were given. */
export function checkedView(name: string, view: Partial<View> | null | undefined): Partial<View> {
  const checked: Partial<View> = {};
  for (const field of VIEW_FIELDS) {
    const value = view?.[field];
    if (value !== undefined) checked[field] = (field === 'zoom' ? positive : finite)(`${name}.${field}`, value);
  }
  return checked;
}

export function checkedRect(name: string, { x, y, width, height }: Rect): Rect {
  return {
    x: finite(`${name}.x`, x),
    y: finite(`${name}.y`, y),
    width: positive(`${name}.width`, width),
    height: positive(`${name}.height`, height),
  };
}

/** As `checkedRect`, but it may be a line or a point. */
export function checkedArea(name: string, rect: Rect): Rect {
  if (typeof rect !== 'object' || !rect) throw badArgument(name, 'a rectangle', rect);
  const side = (field: 'width' | 'height') => atLeast(`${name}.${field}`, finite(`${name}.${field}`, rect[field]), 0);
  return {
    x: finite(`${name}.x`, rect.x),
    y: finite(`${name}.y`, rect.y),
    width: side('width'),
    height: side('height'),
  };
}

export function trueOrFalse(name: string, value: boolean): boolean {
  if (typeof value !== 'boolean') throw badArgument(name, 'true or false', value);
  return value;
}

export function callable<T>(name: string, value: T): T {
  if (typeof value !== 'function') throw badArgument(name, 'a function', value);
  return value;
}

/** Runs `read`. If it throws, reports that and gives the fallback: a wrong prop never throws into React. */
export function orReport<T>(read: () => T, fallback: T, report: (error: TiledCanvasError) => void): T {
  try {
    return read();
  } catch (thrown) {
    report(asError(thrown, 'argument', 'A prop is wrong'));
    return fallback;
  }
}
