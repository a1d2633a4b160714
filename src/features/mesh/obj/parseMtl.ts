import { ObjLines } from './lines.js';

export interface Mtl {
  color?: [number, number, number];
  /** The path of its texture, as written. */
  map?: string;
}

/** One of a map's options with its values, before its path or after. */
const OPTION =
  /(?<=^|\s)-([ost](\s+[-+]?[.\d]+(e[-+]?\d+)?(?=\s|$)){1,3}|mm\s+\S+\s+\S+|(blendu|blendv|boost|bm|cc|clamp|imfchan|texres|type)\s+\S+)/gi;

/** Some programs write colours as bytes. */
export const fullColour = (values: number[]): number => (values.some((value) => value > 2) ? 255 : 1);

export const unquoted = (path: string): string => path.replace(/^"(.*)"$/, '$1');

/** A faulty line is a warning, and the rest is still read. */
export function parseMtl(text: string, url: string, warnings: string[]): Map<string, Mtl> {
  const materials = new Map<string, Mtl>();
  let material: Mtl = {};
  for (const lines = new ObjLines(text, url, false); lines.next();) {
    try {
      if (lines.keyword === 'newmtl') materials.set(lines.rest, (material = {}));
      else if (lines.keyword === 'map_kd' && lines.rest) material.map = unquoted(lines.rest.replace(OPTION, '').trim());
      else if (lines.keyword === 'kd') {
        const red = lines.numberAt(0);
        const [green, blue] = [lines.numberAt(1, red), lines.numberAt(2, red)];
        const full = fullColour([red, green, blue]);
        material.color = [red / full, green / full, blue / full];
      }
    } catch (error) {
      warnings.push((error as Error).message);
    }
  }
  return materials;
}
