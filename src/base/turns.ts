const SLICE_MS = 12;

/** Gives out turns at a thread, one at a time, and lets other tasks in whenever they have added up to a slice. */
export function createTurns(): () => Promise<void> {
  let last = Promise.resolve();
  let sliceEnd = 0;
  const wait = async () => {
    if (performance.now() < sliceEnd) return;
    if (typeof MessageChannel === 'undefined') return;
    // A message, because timers are clamped, and nearly stopped in a hidden tab.
    const { port1, port2 } = new MessageChannel();
    await new Promise((resolve) => {
      port1.addEventListener('message', resolve);
      port1.start();
      port2.postMessage(0);
    });
    port1.close();
    sliceEnd = performance.now() + SLICE_MS;
  };
  return () => (last = last.then(wait));
}
