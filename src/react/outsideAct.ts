import * as React from 'react';

const FLAG = 'IS_REACT_ACT_ENVIRONMENT';

/** React has no public way to ask this. Should it move, the worst that follows is its usual warning in a test. */
function noActIsOpen(): boolean {
  const since19 = Reflect.get(React, '__CLIENT_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE') as
    | { actQueue?: unknown }
    | undefined;
  const before = Reflect.get(React, '__SECRET_INTERNALS_DO_NOT_USE_OR_YOU_WILL_BE_FIRED') as
    | { ReactCurrentActQueue?: { current: unknown } }
    | undefined;
  return since19?.actQueue === null || before?.ReactCurrentActQueue?.current === null;
}

/** Sources open and frames run in their own time, which a test cannot wrap in `act`. So their updates get no warning for it. */
export const outsideAct = (update: () => void) => (): void => {
  const acting: unknown = Reflect.get(globalThis, FLAG);
  if (!acting || !noActIsOpen()) return update();
  Reflect.set(globalThis, FLAG, false);
  try {
    update();
  } finally {
    Reflect.set(globalThis, FLAG, acting);
  }
};
