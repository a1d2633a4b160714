import type { Point } from '../../geometry/rect.js';
import { ARROWS } from '../../input/arrows.js';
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

function nudge(session: Session, arrow: Point, isFine: boolean, handle: Handle | undefined): void {
  const space = session.host.space();
  const pixels = KEY_PIXELS[isFine ? 'shift' : 'plain'];
  const at = (length: number) => space.fromScreen({ x: arrow.x * length, y: arrow.y * length });
  const isMirrored = !!space.viewport.flip !== space.look.flip;
  if (handle?.turnBy)
    session.reshape(handle.turnBy((arrow.x + arrow.y) * (isFine ? 1 : TURN_STEP) * (isMirrored ? -1 : 1)));
  else if (handle) session.reshape(handle.drag(at(0), at(pixels), false));
  else session.reshape(session.selected.map(({ geometry }) => moved(geometry, minus(at(pixels), at(0)))));
}

function selectNextInView(session: Session, step: 1 | -1): boolean {
  const space = session.host.space();
  const corners = [
    space.fromScreen({ x: 0, y: 0 }),
    space.fromScreen({ x: space.viewport.width, y: space.viewport.height }),
  ] as const;
  const ids = idsInBox(session, boxBetween('rect', ...corners, space.uprightTurn));
  const current = ids.indexOf(session.selectedIds.at(-1)!);
  if (ids.length) session.select([ids.at((current < 0 ? Math.min(step, 0) : current + step) % ids.length)!]);
  return ids.length > 0;
}

/** What a key does to the selection, or to the handle that has focus. Returns whether it did anything. */
export function editByKey(
  session: Session,
  { key, shiftKey, repeat }: KeyboardEvent,
  handle: Handle | undefined,
): boolean {
  if (key === 'PageDown' || key === 'PageUp') return selectNextInView(session, key === 'PageDown' ? 1 : -1);
  if (!session.selected.length) return false;
  const arrow = ARROWS[key];
  const deletes = key === 'Delete' || key === 'Backspace';
  if (arrow) nudge(session, arrow, shiftKey, handle);
  else if (deletes && handle?.remove) session.reshape(handle.remove());
  // A key that is held to delete corners must not go on to their shape.
  else if (deletes && !repeat) session.removeSelected();
  else if (key === 'Escape') session.select([]);
  else return false;
  return true;
}
