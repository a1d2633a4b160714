// Reads each component's props from the source, for Storybook's tables and controls.
import { fileURLToPath } from 'node:url';
import { ENTRIES } from './entries.js';
import { readModule } from './readModule.js';

const SOURCE = fileURLToPath(new URL('../src', import.meta.url));

/** Follows imports to where a name is declared. Gives nothing for a name from outside the kit. */
function find(module, name) {
  if (module.own.has(name)) return { module, node: module.own.get(name)[0] };
  const [path, original] = module.elsewhere.get(name) ?? [];
  return path && find(readModule(path), original);
}

const textOf = ({ text }, { start, end }) => text.slice(start, end);

function commentBefore({ text }, { start }) {
  const before = text
    .slice(0, start)
    .replace(/(export )?(const )?$/, '')
    .trimEnd();
  const comment = before.endsWith('*/') ? before.slice(before.lastIndexOf('/**') + 3, -2) : '';
  const [description, fallback] = comment.replace(/\n\s*\*/g, '').split('@default');
  return { description: description.trim(), default: fallback?.trim() };
}

/** The names that a type stands for, if it is the keys of an object or the items of a list. */
function namesIn(module, name) {
  const alias = find(module, name);
  const [, constant] = (alias && /= (?:keyof |\()typeof (\w+)/.exec(textOf(alias.module, alias.node))) ?? [];
  if (!constant) return undefined;
  const { init } = find(alias.module, constant).node;
  const names = init.properties?.map(({ key }) => key.name) ?? init.expression.elements.map(({ value }) => value);
  return `(${names.map((one) => `'${one}'`).join(' | ')})`;
}

/** The alternatives of a type, with aliases of unions spelled out and `undefined` left out. */
function alternatives(module, type) {
  if (type.type === 'TSUndefinedKeyword') return [];
  if (type.type === 'TSUnionType') return type.types.flatMap((one) => alternatives(module, one));
  if (type.type === 'TSParenthesizedType') return alternatives(module, type.typeAnnotation);
  const named = type.type === 'TSTypeReference' && !type.typeArguments && find(module, type.typeName.name);
  const alias = named?.node?.type === 'TSTypeAliasDeclaration' && named.node.typeAnnotation;
  if (alias && /Union|Function|Tuple|TypeOperator/.test(alias.type)) return alternatives(named.module, alias);
  const text = textOf(module, type)
    .replace(/\s+/g, ' ')
    .replace(/\b[A-Z]\w+/g, (name) => namesIn(module, name) ?? name);
  return [
    {
      text: text.replace(/\(('[^()]*')\)(?!\[)/, '$1'),
      named: named?.node?.type === 'TSInterfaceDeclaration' ? named : undefined,
    },
  ];
}

function propOf(module, member) {
  const types = alternatives(module, member.typeAnnotation.typeAnnotation);
  const bracketed = ({ text }) => (types.length > 1 && text.includes('=>') ? `(${text})` : text);
  // Only a bag of options has fields that are worth a row each.
  const options = types.find(({ text }) => text.endsWith('Options'))?.named;
  return {
    name: member.key.name,
    type: types.map(bracketed).join(' | '),
    required: !member.optional,
    ...commentBefore(module, member),
    fields: options ? propsOf(options) : [],
  };
}

function propsOfReference(module, reference) {
  const { name } = reference.typeName ?? reference.expression;
  if (name !== 'Pick' && name !== 'Omit') return propsOf(find(module, name));
  const [from, keys] = reference.typeArguments.params;
  return propsOfReference(module, from).filter(
    (prop) => textOf(module, keys).includes(`'${prop.name}'`) === (name === 'Pick'),
  );
}

/** An interface's own props come first. Those of a `div` are not the kit's, and are left out. */
function propsOf({ module, node } = {}) {
  if (!node) return [];
  if (node.type === 'TSTypeAliasDeclaration') return propsOfReference(module, node.typeAnnotation);
  const own = node.body.body.map((member) => propOf(module, member));
  const inherited = node.extends.flatMap((parent) => propsOfReference(module, parent));
  return [...own, ...inherited.filter(({ name }) => !own.some((prop) => prop.name === name))];
}

/** The default that the component's code gives a prop, where that is a plain value. */
const defaultInCode = ({ text }, name) =>
  new RegExp(`[{,]\\s+${name} = ('[^']*'|[\\d.]+|true|false)(?=,|\\s+})`).exec(text)?.[1];

function describe(entry, name) {
  const { module, node } = find(entry, name);
  const props = propsOf(find(entry, `${name}Props`)).map((prop) => {
    const inCode = defaultInCode(module, prop.name);
    if (inCode && prop.default && inCode !== prop.default)
      throw new Error(`The comment on ${prop.name} of ${name} disagrees with its default, ${inCode}.`);
    return { ...prop, default: inCode ?? prop.default };
  });
  return { description: commentBefore(module, node).description, props };
}

/** For each exported component: `{ description, props: [{ name, type, required, description, default, fields }] }`. */
export function readComponentDocs() {
  return Object.fromEntries(
    ENTRIES.flatMap(({ file }) => {
      const entry = readModule(`${SOURCE}/${file}.ts`);
      const components = entry.exported.filter((name) => entry.elsewhere.get(name)[0].endsWith(`/${String(name)}.tsx`));
      return components.map((name) => [name, describe(entry, name)]);
    }),
  );
}
