const PREFIXES = ['n', 'µ', 'm', '', 'k'];

/** Metres are shown as nm, µm, mm, m or km to suit. */
export function formatLength(length: number, unit: string, digits = 6): string {
  const thousands = unit === 'm' ? Math.min(Math.max(Math.floor(Math.log10(length) / 3 + 1e-9), -3), 1) : 0;
  return `${Number((length / 1000 ** thousands).toPrecision(digits))} ${PREFIXES[thousands + 3]}${unit}`;
}
