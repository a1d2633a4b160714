import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';

export const NOTICES = 'THIRD-PARTY-NOTICES.md';

const PACKAGE = /^.*\/node_modules\/(?:@[^/]+\/)?[^/]+/;
const COMMENT = /\/\*.*?\*\/|(?:^[ \t]*\/\/[^\n]*\n)+/gms;
const COPYRIGHT = /(copyright|\(c\)|©)\s*(\(c\)\s*)?\d{4}/i;
/** Licences that want their whole text passed on, though the works under them often only name it. */
const FULL_TEXTS = [{ id: 'Apache-2.0', named: /Apache License, Version 2\.0|Apache-2\.0/ }];

const read = (...path) => readFileSync(join(...path), 'utf8');
const quoted = (text) => `\`\`\`\n${text.replaceAll('\r', '').trim()}\n\`\`\``;

function noticeOf(folder, files) {
  const { name, version, license } = JSON.parse(read(folder, 'package.json'));
  const own = readdirSync(folder).filter((file) => /^(licen[cs]e|notice|copying)/i.test(file));
  // A package may hold others' work under another licence, which only that file's header tells.
  const headers = files

    .flatMap((file) => read(file).match(COMMENT) ?? [])
    .filter((text) => COPYRIGHT.test(text));
  // Some leave out the notices of what is compiled into their WebAssembly, so those are kept here.
  const kept = [join(import.meta.dirname, `licences/${basename(folder)}.txt`)].filter(existsSync);
  const texts = [...new Set([...own.map((file) => read(folder, file)), ...headers, ...kept.map((file) => read(file))])];
  if (!texts.length) throw new Error(`${name} is bundled, but has no licence file and no copyright notice to ship.`);
  return [`## ${name} ${version} (${license})`, ...texts.map(quoted)].join('\n\n');
}

/** The notices that must ship with these bundled modules, as Markdown. Throws for a work that has none. */
export function noticesFor(moduleIds) {
  const byPackage = new Map();
  for (const id of [...new Set(moduleIds)].toSorted((a, b) => a.localeCompare(b))) {
    const folder = !id.startsWith('\0') && PACKAGE.exec(id)?.[0];
    if (folder) byPackage.set(folder, [...(byPackage.get(folder) ?? []), id.replace(/\?.*/, '')]);
  }
  const notices = [...byPackage].map(([folder, files]) => noticeOf(folder, files));
  const texts = FULL_TEXTS.filter(({ named }) => notices.some((notice) => named.test(notice))).map(
    ({ id }) => `## The text of ${id}\n\n${quoted(read(import.meta.dirname, `licences/${id}.txt`))}`,
  );
  const title = '# Third-party notices\n\nThese works are bundled into the files of this folder.';
  return `${[title, ...notices, ...texts].join('\n\n')}\n`;
}

/** Writes the notices of all that a build bundles, in its own chunks or inside a script from `inlineScript`. */
export function shipNotices() {
  return {
    name: 'ship-notices',
    generateBundle(_, bundle) {
      const ids = Object.values(bundle).flatMap((chunk) => chunk.moduleIds ?? []);
      const inlined = ids.flatMap((id) => this.getModuleInfo(id)?.meta.inlinedModules ?? []);
      this.emitFile({ type: 'asset', fileName: NOTICES, source: noticesFor([...ids, ...inlined]) });
    },
  };
}
