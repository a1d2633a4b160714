const TICK_MS = 5;

/** A slow link. The answers that are under way share its rate equally. */
export function createLink(bitsPerSecond, latencyMs) {
  const bytesPerMs = bitsPerSecond / 8000;
  const answers = new Set();
  let last = performance.now();
  let credit = 0;

  setInterval(() => {
    const now = performance.now();
    credit = answers.size ? credit + (now - last) * bytesPerMs : 0;
    last = now;
    const share = Math.floor(credit / answers.size);
    for (const answer of share ? answers : []) {
      const part = answer.left.subarray(0, share);
      answer.left = answer.left.subarray(share);
      credit -= part.length;
      answer.res.write(part);
      if (!answer.left.length && answers.delete(answer)) answer.res.end();
    }
  }, TICK_MS).unref();

  return {
    latencyMs,
    /** The least time that these bytes can take. */
    timeFor: (bytes) => latencyMs + bytes / bytesPerMs,
    send(res, left) {
      const answer = { res, left };
      answers.add(answer);
      res.on('close', () => answers.delete(answer));
    },
  };
}
