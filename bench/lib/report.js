import sharp from 'sharp';

function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Measures each subject `runs` times, in turns that start one later each round. Adds each figure's median to it. */
export async function interleave(subjects, runs, measure) {
  const results = subjects.map(() => []);
  for (let round = 0; round < runs; round++) {
    for (let turn = 0; turn < subjects.length; turn++) {
      const i = (turn + round) % subjects.length;
      results[i].push(await measure(subjects[i]));
    }
  }
  const medians = (all) =>
    Object.fromEntries(Object.keys(all[0]).map((key) => [key, median(all.map((one) => one[key]))]));
  return subjects.map((subject, i) => ({ ...subject, ...medians(results[i]) }));
}

export function printTable(head, rows) {
  const all = [head, ...rows].map((row) => row.map(String));
  const widths = head.map((_, i) => Math.max(...all.map((row) => row[i].length)));
  const line = (row) => `| ${row.map((cell, i) => cell[i ? 'padStart' : 'padEnd'](widths[i])).join(' | ')} |`;
  console.log([line(all[0]), line(widths.map((width) => '-'.repeat(width))), ...all.slice(1).map(line), ''].join('\n'));
}

/**
 * Prints whether a figure meets its target. For a target that is still out of reach, `reached` is what has been reached,
 * with room for noise. The run fails only when a figure falls behind that.
 */
export function target(what, value, relation, bound, reached = bound) {
  const within = (limit) => (relation === '≤' ? value <= limit : value >= limit);
  if (!within(reached)) process.exitCode = 1;
  const verdict = within(bound) ? 'met' : within(reached) ? 'out of reach' : 'FELL BEHIND';
  const held = reached === bound ? '' : `, held to ${reached}`;
  console.log(`${verdict.padEnd(12)} ${what}: ${value.toFixed(3)} (${relation} ${bound}${held})`);
}

/** The mean difference of two pictures of one size, in levels of 255. */
export async function difference(a, b) {
  const [p, q] = await Promise.all([a, b].map((picture) => sharp(picture).removeAlpha().raw().toBuffer()));
  return p.reduce((sum, value, i) => sum + Math.abs(value - q[i]), 0) / p.length;
}
