import type { Meta, StoryObj } from '@storybook/react-vite';
import { action } from 'storybook/actions';
import { codeOf } from './code';
import { CONTROLS, type Control } from './controls';
import { componentOf } from './example';

interface Prop {
  name: string;
  type: string;
  required: boolean;
  description: string;
  default?: string;
  fields: Prop[];
}
type Args = Record<string, unknown>;

/** Read from the source by `scripts/componentDocs.js`. */
declare const COMPONENT_DOCS: Record<string, { description: string; props: Prop[] }>;
const DOCS = COMPONENT_DOCS;

const isCallback = (name: string) => /^on[A-Z]/.test(name);

/** An option inside a prop gets a row of its own, such as `gestures.wheel`. */
const rowsOf = (component: string) =>
  DOCS[component]!.props.flatMap((prop) => [
    prop,
    ...prop.fields.map((field) => ({ ...field, name: `${prop.name}.${field.name}` })),
  ]);

function controlFor(component: string, { name, type }: Prop): Control {
  const chosen = CONTROLS[`${component}.${name}`] ?? CONTROLS[name];
  if (chosen) return chosen;
  if (isCallback(name)) return { control: false };
  if (/^'[^']*'( \| '[^']*')+$/.test(type)) return { control: 'select', options: type.slice(1, -1).split("' | '") };
  if (type === 'boolean' || type === 'string') return { control: type === 'string' ? 'text' : type };
  throw new Error(`<${component} ${name}> has no control in stories/storybook/controls.ts.`);
}

/** What a control starts at: the prop's default, as far as that is a plain value. */
function startOf(prop: Prop, { control, options, mapping }: Control): unknown {
  if (isCallback(prop.name)) return action(prop.name);
  if (mapping) return options!.find((name) => mapping[name] === undefined || name === prop.default);
  if (control === 'boolean') return prop.default === 'true';
  if (control === 'inline-check') return options;
  return /^('[^']*'|[\d.]+)$/.test(prop.default ?? '') ? JSON.parse(prop.default!.replaceAll("'", '"')) : undefined;
}

/** Puts `gestures.wheel` back inside `gestures`, unless that is switched off. */
function nested(args: Args): Args {
  const props = Object.fromEntries(Object.entries(args).filter(([name]) => !name.includes('.')));
  for (const [path, value] of Object.entries(args)) {
    const [name, field] = path.split('.') as [string, string?];
    if (field && props[name] !== false) props[name] = { ...(props[name] as object), [field]: value };
  }
  return props;
}

/** The example's code, with the props that the story starts it with written in. */
function codeWith(example: string, args: Args): string {
  const attributes = Object.entries(args).map(([name, value]) => {
    return typeof value === 'string' ? `${name}="${value}" ` : `${name}={${JSON.stringify(value)}} `;
  });
  return codeOf(example).replace('{...props}', `${attributes.join('')}{...props}`);
}

/** What the docs page of a component needs: its table of props, with a control for each, and `examples/<Name>Example`. */
export function playground(component: string, given: Args = {}): Meta {
  const args: Args = {};
  const argTypes: Record<string, Control> = {};
  const presets: Record<string, Args | undefined> = {};
  const valuesOf = (chosen: Args) =>
    Object.fromEntries(
      Object.entries(chosen).map(([name, value]) => [name, presets[name] ? presets[name][value as string] : value]),
    );
  for (const prop of rowsOf(component)) {
    const { name, description, type, required } = prop;
    // A preset is looked up here, since a docs page shows no choice for one that Storybook has looked up.
    const { mapping, ...control } = controlFor(component, prop);
    presets[name] = mapping;
    const table = { type: { summary: type }, defaultValue: { summary: prop.default } };
    argTypes[name] = { ...control, description, table, type: { name: 'other', value: type, required } };
    args[name] = startOf(prop, { ...control, mapping });
  }
  const Example = componentOf(`${component}Example`);
  const source = { code: codeWith(`${component}Example`, valuesOf(given)), language: 'tsx', type: 'code' };
  const render: StoryObj<Args>['render'] = (all) => {
    const props = Object.entries(nested(valuesOf(all))).filter(([, value]) => value !== undefined);
    // These count only when a component mounts.
    const key = JSON.stringify([all.defaultView, all.defaultPage, all.defaultFit, all.defaultSidebar]);
    return <Example key={key} {...Object.fromEntries(props)} />;
  };
  return {
    args: { ...args, ...given },
    argTypes,
    render,
    parameters: { docs: { description: { component: DOCS[component]!.description }, source } },
  };
}
