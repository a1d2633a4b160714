import * as React from 'react';

/** The global by which a test tells React to expect `act`. */
export const ACT_FLAG = 'IS_REACT_ACT_ENVIRONMENT';

/** React's `act`, under either of its names. A production build may have none. */
export const findAct = (): typeof React.act | undefined =>
  Reflect.get(React, 'act') ?? (Reflect.get(React, 'unstable_act') as typeof React.act | undefined);

/**
 * Runs work that the kit starts by itself, such as a frame. A test cannot wrap that in `act`, so this does.
 * It must never be called during a render or an effect, where `act` would end the test's own.
 */
export function actInTests(work: () => void): void {
  const act = Reflect.get(globalThis, ACT_FLAG) ? findAct() : undefined;
  if (act)
    act(() => {
      work();
    });
  else work();
}
