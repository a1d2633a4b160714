const FILES = import.meta.glob<string>('../{examples,support}/*', { query: '?raw', import: 'default', eager: true });

const pathOf = (name: string) => Object.keys(FILES).find((path) => path.replace(/^.*\/|\.tsx?$/g, '') === name)!;

/** An example's file, and after it each file of ours that it needs. */
export function codeOf(example: string): string {
  const paths = new Set([pathOf(example)]);
  for (const path of paths)
    for (const [, name] of FILES[path]!.matchAll(/'\.\.?\/(?:support\/)?([\w.]+?)(?:\.ts)?'/g))
      paths.add(pathOf(name!));
  return [...paths].map((path, i) => (i ? `// ${path}\n` : '') + FILES[path]).join('\n');
}
