import { encode, sameRecord } from '../geometry/record.js';
import { changedFields, GEOMETRY_FIELDS, holdsWholeGeometry, sameRow, withFields } from '../store/fields.js';
import type { FileChange } from '../store/transactions.js';
import type { Row } from '../types.js';
import { bytesOf } from '../values.js';
import type { ShapeTrack } from './tracks.js';

/** What a step did to one shape. There is no `before` if it added the shape, and no `after` if it removed it. */
export interface Change {
  track: ShapeTrack;
  before: Row | undefined;
  after: Row | undefined;
  /** Whether the shape was locked just after it. */
  wasLocked: boolean;
  /** The track's count just after it. */
  patches: number;
}

export interface Step {
  /** In the order that they were made. */
  changes: Change[];
  files: FileChange;
  bytes: number;
}

const CHANGE_BYTES = 250;
const ANY_RECORD = /* @__PURE__ */ encode({ type: 'point', x: 0, y: 0 });

export const sameOrBothNone = (a: Row | undefined, b: Row | undefined): boolean => (a && b ? sameRow(a, b) : a === b);

/** A geometry that has not changed need not be held, and may be large. */
export function withoutSameGeometry(before: Row | undefined, after: Row | undefined) {
  if (!before || !after || !sameRecord(before.record, after.record)) return { before, after };
  return { before: { ...before, record: ANY_RECORD }, after: { ...after, record: ANY_RECORD } };
}

export const bytesOfChange = ({ before, after }: Change): number => CHANGE_BYTES + bytesOf(before) + bytesOf(after);

/**
 * The shape as it is `now`, with the fields that went from `before` to `after` put back, but for those that have
 * changed again. It gives nothing if that leaves none.
 */
export function takenBack(now: Row, before: Row, after: Row): Row | undefined {
  const isUntouched = sameRow(now, after) && after.record !== ANY_RECORD;
  if (isUntouched) return { ...before, id: now.id };
  const fields = changedFields(after, before);
  const since = changedFields(after.record === ANY_RECORD ? { ...after, record: now.record } : after, now);
  const changedAgain = GEOMETRY_FIELDS.filter((name) => name in since);
  // A hole that went back without its outline would make a shape that nobody drew.
  const wouldTear = ('points' in fields || 'parts' in fields) && changedAgain.some((name) => name in fields);
  const losesGeometry =
    wouldTear || holdsWholeGeometry(since) || (holdsWholeGeometry(fields) && changedAgain.length > 0);
  for (const name of [...Object.keys(since), ...(losesGeometry ? GEOMETRY_FIELDS : [])]) delete fields[name];
  return Object.keys(fields).length ? withFields(now, fields) : undefined;
}
