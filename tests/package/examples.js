import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';

export const pagesIn = (folder) =>
  readdirSync(folder).flatMap((name) => (name.endsWith('.md') ? `${folder}/${name}` : []));

/** The examples of each release, which must go on working. */
export const RELEASED = pagesIn('tests/package/released');

export const examplesIn = (page, language) =>
  [...readFileSync(page, 'utf8').matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, 'gms'))].map(
    ([, code]) => code,
  );

/** Writes these pages' examples in one language as files, and returns their names. */
export function writeExamples(root, pages, language, ending) {
  return pages.flatMap((page) =>
    examplesIn(page, language).map((code, i) => {
      const name = `${basename(page, '.md')}-${i}${ending}`;
      writeFileSync(join(root, name), code);
      return name;
    }),
  );
}
