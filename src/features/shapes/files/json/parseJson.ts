/** A JSON value, and the integers in it that became strings because a double would have changed their digits. */
export interface Parsed {
  value: unknown;
  longIntegers?: string[] | undefined;
}

const MAY_HAVE_LONG_INTEGER = /[^\d.]\d{16}/;
/** A string, a word that QuPath writes for a measurement though JSON has no such number, or a long integer. */
const STRING_OR_ODD_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"?|NaN|-?Infinity|([:,[]\s*)(-?\d{16,})(?![\d.eE])/g;

export function parseJson(text: string): Parsed {
  let fault: unknown;
  try {
    if (!MAY_HAVE_LONG_INTEGER.test(text)) return { value: JSON.parse(text) };
  } catch (thrown) {
    fault = thrown;
  }
  const long = new Set<string>();
  const quoted = text.replace(STRING_OR_ODD_NUMBER, (found, before?: string, digits?: string) => {
    if (!digits) return found[0] === '"' ? found : `"${found}"`;
    return String(Number(digits)) === digits ? found : (long.add(digits), `${before}"${digits}"`);
  });
  try {
    return { value: JSON.parse(quoted), longIntegers: long.size ? [...long] : undefined };
  } catch (thrown) {
    throw fault ?? thrown;
  }
}

/** The other way: these strings are written bare. `mark` is a text that nothing in the value holds. */
export function writeJson({ value, longIntegers }: Parsed, mark: () => string): string {
  if (!longIntegers?.length) return JSON.stringify(value);
  const long = new Set(longIntegers.filter((digits) => /^-?[1-9]\d*$/.test(digits)));
  const marked = JSON.stringify(value, (_, one: unknown) => (long.has(one as string) ? mark() + String(one) : one));
  return marked.replace(new RegExp(`"${mark()}(-?\\d+)"`, 'g'), '$1');
}
