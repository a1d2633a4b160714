/** Calls `step` with the time in every animation frame from `from` to `to`. Returns each frame's time since the epoch. */
export function play(from, to, step) {
  return new Promise((resolve) => {
    const frames = [];
    let start;
    requestAnimationFrame(function frame(time) {
      const ms = Math.min(from + time - (start ??= time), to);
      step(ms);
      frames.push({ ms, epoch: performance.timeOrigin + time });
      if (ms < to) requestAnimationFrame(frame);
      else resolve(frames);
    });
  });
}
