import { changedFields, PROPERTY } from '../store/fields.js';
import type { Row } from '../types.js';
import { ownMember } from '../values.js';

/** What made a change. Changes from one gesture are one step. */
export interface Gesture {
  /** The same value for as long as the gesture lasts. */
  source: unknown;
  /** It starts a step even if the last one has the same source, as a key does when it is pressed anew. */
  isFresh?: boolean;
  /** It starts a step when it turns to other shapes, as one field may that shows whichever is selected. */
  keepsToShapes?: boolean;
  /** It is over after a pause this long. */
  longestPauseMs?: number;
}

const CHOICES = ['checkbox', 'radio', 'file', 'select-one', 'select-multiple'];
const TYPING_PAUSE_MS = 1500;
const visits = /* @__PURE__ */ new WeakMap<EventTarget, object>();

/** Stands for a field until it loses focus or is pressed again. */
function visitTo(field: EventTarget): object {
  if (visits.has(field)) return visits.get(field)!;
  const end = () => visits.delete(field);
  for (const type of ['blur', 'pointerdown']) field.addEventListener(type, end, { once: true });
  return visits.set(field, {}).get(field)!;
}

/** A held key, or the typing or sliding in one field. By default it goes by the event that is being handled. */
export function gestureOf(event = Reflect.get(globalThis, 'event') as Event | undefined): Gesture | undefined {
  if (event?.type === 'keydown') {
    const { key, repeat } = event as KeyboardEvent;
    return { source: `holding ${key}`, isFresh: !repeat };
  }
  const field = event?.type === 'input' || event?.type === 'change' ? (event.target as HTMLInputElement) : undefined;
  if (field && !CHOICES.includes(field.type)) return { source: visitTo(field), keepsToShapes: true };
  return field || /click|pointer|mouse|touch/.test(event?.type ?? '')
    ? { source: 'a choice', isFresh: true }
    : undefined;
}

function isOneKeyApart(a: unknown = '', b: unknown = ''): boolean {
  if (typeof a !== 'string' || typeof b !== 'string' || Math.abs(a.length - b.length) !== 1) return false;
  const [short, long] = a.length < b.length ? [a, b] : [b, a];
  let same = 0;
  while (same < short.length && short[same] === long[same]) same++;
  return short.slice(same) === long.slice(same + 1);
}

/** For when no event can be seen, as in a shadow root: one property that gains or loses one letter is being typed. */
export function typingBetween(before: Row, after: Row): Gesture | undefined {
  const [field, another] = Object.keys(changedFields(before, after));
  if (another || !field?.startsWith(PROPERTY)) return undefined;
  const [from, to] = [before, after].map(({ properties }) => ownMember(properties, field.slice(PROPERTY.length)));
  if (!isOneKeyApart(from, to)) return undefined;
  return { source: `typing ${field}`, keepsToShapes: true, longestPauseMs: TYPING_PAUSE_MS };
}
