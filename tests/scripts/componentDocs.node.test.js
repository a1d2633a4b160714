import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readComponentDocs } from '../../scripts/componentDocs.js';
import { examplesIn } from '../package/examples.js';

const components = readComponentDocs();
const propOf = (component, name) => components[component].props.find((prop) => prop.name === name);

test('types and defaults are followed through aliases, Pick, inheritance and the component’s own code', () => {
  expect(propOf('SpriteLayer', 'blend')).toMatchObject({
    type: "'normal' | 'multiply' | 'screen' | 'add'",
    default: "'normal'",
  });
  expect(propOf('SpriteLayer', 'gamma')).toBeUndefined();
  expect(propOf('MiniMap', 'position').default).toBe("'bottom-right'");
  expect(propOf('TiledCanvas', 'cache').fields.map(({ name }) => name)).toEqual(['maxBytes', 'margin']);
});

test.each(Object.keys(components))('<%s> and each of its props have a sentence', (name) => {
  const { description, props } = components[name];
  const all = [{ name, description }, ...props, ...props.flatMap(({ fields }) => fields)];
  expect(all.filter((one) => !/^\S+( \S+){2,}\.$/.test(one.description))).toEqual([]);
});

test('the recipes in the docs are the very files that the stories show', () => {
  const stories = readFileSync('stories/Recipes.stories.tsx', 'utf8').matchAll(/example\('(\w+)'/g);
  const files = [...stories].map(([, name]) => readFileSync(`stories/examples/${name}.tsx`, 'utf8'));
  expect(examplesIn('docs/recipes.md', 'tsx')).toEqual(files);
});
