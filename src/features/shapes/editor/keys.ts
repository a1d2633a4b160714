import { ARROWS } from '../../../base/element.js';
import type { Point } from '../../../geometry/rect.js';
import { gestureOf } from '../history/gesture.js';
import type { Geometry } from '../types.js';
import { TURN_STEP, type Handle } from './handles.js';
import { boxBetween, minus, moved } from './reshape.js';
import { idsInBox } from './selectTool.js';
import type { Session } from './session.js';

const KEY_PIXELS = { plain: 10, shift: 1 };

export function historyKeyOf({
  key,
  code,
  ctrlKey,
  metaKey,
  altKey,
  shiftKey,
}: KeyboardEvent): 'undo' | 'redo' | undefined {
  if (!(ctrlKey || metaKey) || altKey) return undefined;
  // A layout with no Latin letters has these keys where an American one does.
  const letter = /^[a-z]$/i.test(key) ? key.toLowerCase() : code?.replace('Key', '').toLowerCase();
  if (letter === 'z') return shiftKey ? 'redo' : 'undo';
  return letter === 'y' && ctrlKey ? 'redo' : undefined;
}

/** The selected shapes after an arrow key. */
function nudged(session: Session, arrow: Point, isFine: boolean, handle: Handle | undefined): Geometry[] {
  const projection = session.host.projection();
  const pixels = KEY_PIXELS[isFine ? 'shift' : 'plain'];
  const at = (length: number) => projection.fromScreen({ x: arrow.x * length, y: arrow.y * length });
  const isMirrored = !!projection.viewport.flip !== projection.look.flip;
  if (handle?.turnBy) return handle.turnBy((arrow.x + arrow.y) * (isFine ? 1 : TURN_STEP) * (isMirrored ? -1 : 1));
  if (handle) return handle.drag(at(0), at(pixels), false);
  return session.selection.entries.map(({ geometry }) => moved(geometry, minus(at(pixels), at(0))));
}

function selectNextInView(session: Session, step: 1 | -1): boolean {
  const projection = session.host.projection();
  const corners = [
    projection.fromScreen({ x: 0, y: 0 }),
    projection.fromScreen({ x: projection.viewport.width, y: projection.viewport.height }),
  ] as const;
  const ids = idsInBox(session, boxBetween('rect', ...corners, projection.uprightTurn));
  const current = ids.indexOf(session.selection.ids.at(-1)!);
  if (ids.length) session.selection.ask([ids.at((current < 0 ? Math.min(step, 0) : current + step) % ids.length)!]);
  return ids.length > 0;
}

/** What a key does to the selection, or to the handle that has focus. Returns whether it did anything. */
export function editByKey(session: Session, event: KeyboardEvent, handle: Handle | undefined): boolean {
  const { key, shiftKey, repeat } = event;
  const reshape = (geometries: Geometry[]) => session.reshape(geometries, session.selection.ids, gestureOf(event));
  if (key === 'PageDown' || key === 'PageUp') return selectNextInView(session, key === 'PageDown' ? 1 : -1);
  if (!session.selection.entries.length) return false;
  const arrow = ARROWS[key];
  const deletes = key === 'Delete' || key === 'Backspace';
  if (arrow) reshape(nudged(session, arrow, shiftKey, handle));
  else if (deletes && handle?.remove) reshape(handle.remove());
  // A key that is held to delete corners must not go on to their shape.
  else if (deletes && !repeat) session.removeSelected();
  else if (key === 'Escape') session.selection.ask([]);
  else return false;
  return true;
}
