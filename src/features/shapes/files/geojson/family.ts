import type { Entry, Json, ShapeId } from '../../types.js';

/** A family is written and parsed as one entry, so it must stay small. Further children are written beside it. */
const MOST = { members: 2000, generations: 16 };

/** A feature, with the ones that came among its `childObjects` put back there, as far as they still follow it. */
export class Family {
  longIntegers: string[] | undefined;
  /** The last member, and its forebears before it. */
  private readonly line: { id: ShapeId; feature: Json; children?: Json[] }[];
  private members = 1;

  constructor(
    { id, kept }: Entry,
    readonly head: Json,
  ) {
    this.line = [{ id, feature: head }];
    this.longIntegers = kept?.longIntegers;
  }

  takesChildOf(parent: ShapeId | undefined): boolean {
    if (parent === undefined || this.members >= MOST.members) return false;
    const generation = this.line.findIndex(({ id }) => id === parent);
    const { feature, children } = this.line[generation] ?? {};
    // A property of the shape's own must not be written over.
    const isFree = feature && (children || !('childObjects' in (feature.properties as Json)));
    return !!isFree && generation < MOST.generations;
  }

  addChild({ id, kept }: Entry, feature: Json): void {
    const { line } = this;
    line.length = line.findIndex((member) => member.id === kept!.parent) + 1;
    const parent = line.at(-1)!;
    if (!parent.children) Object.assign(parent.feature.properties as Json, { childObjects: (parent.children = []) });
    parent.children.push(feature);
    line.push({ id, feature });
    this.members++;
    if (kept!.longIntegers) this.longIntegers = [...new Set([...(this.longIntegers ?? []), ...kept!.longIntegers])];
  }
}
