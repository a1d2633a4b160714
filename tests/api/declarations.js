import { readModule } from '../../scripts/readModule.js';

/** A declaration without its comments, its code, or what is marked internal. */
function signatureOf(node, text) {
  const fn = node.type === 'VariableDeclarator' ? node.init : node;
  // A generic component is cast to its type.
  const isCast = fn.type === 'TSAsExpression' && fn.typeAnnotation.type === 'TSFunctionType';
  if (isCast) return `${node.id.name}: ${text.slice(fn.typeAnnotation.start, fn.end).replace(/\s+/g, ' ')}`;
  const end = /Function/.test(fn.type) && fn.body ? fn.body.start : (fn.typeArguments?.end ?? node.end);
  return text
    .slice(node.start, end)
    .replace(/\/\*\* @internal \*\/.*?;|\/\*.*?\*\/|(?<= {2}constructor.*\)) \{.*/gs, '')
    .replace(/\s+/g, ' ')
    .replace(/\{ [^{}]* \}(?=: [A-Z{])/g, '_')
    .replace(/, icon: '.*?'/g, '')
    .replace(/([{;]) (?=[^;]*;)/g, node.type === 'TSInterfaceDeclaration' ? '$1\n  ' : '$1 ')
    .trim();
}

/** What each entry exports, and then every declaration that those lead to. */
export function describeEntries(entries) {
  const modules = new Map();
  const found = new Map();
  const moduleAt = (path) => modules.get(path) ?? modules.set(path, readModule(path)).get(path);
  function visit(path, name) {
    const { text, own, elsewhere } = moduleAt(path);
    if (elsewhere.has(name)) return visit(...elsewhere.get(name));
    if (!own.has(name) || found.has(`${name} ${path}`)) return;
    const signature = own
      .get(name)
      .map((node) => signatureOf(node, text))
      .join('\n');
    found.set(`${name} ${path}`, signature);
    for (const word of signature.match(/\b[A-Z]\w+/g) ?? []) visit(path, word);
  }
  const lists = entries.map((entry) => {
    const path = `src/${entry}.ts`;
    for (const name of moduleAt(path).exported) visit(path, name);
    return `${entry}: ${moduleAt(path).exported.toSorted().join(', ')}`;
  });
  return `${[...lists, ...[...found.keys()].toSorted((a, b) => (a < b ? -1 : 1)).map((key) => found.get(key))].join('\n\n')}\n`;
}
