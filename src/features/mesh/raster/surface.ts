import { halve, wordsOf, type Pixels } from '../../../base/pixels.js';
import { clamp } from '../../../geometry/rect.js';
import type { Mesh } from '../mesh.js';
import type { Triple } from '../vector.js';

/** One size of a texture, with its opposite edges laid round it so that filtering needs no test. */
export interface Texels {
  width: number;
  height: number;
  /** Rows of `width + 2`. */
  words: Int32Array;
  /** Some of it is not opaque. */
  holes: boolean;
}

/** Twice this, in the filler's fixed point, still fits an integer. */
const LONGEST_SIDE = 2 ** 14;

function bordered(image: Pixels): Texels {
  const { width, height } = image;
  const from = wordsOf(image);
  const words = new Int32Array((width + 2) * (height + 2));
  for (let row = 0; row < height + 2; row++) {
    const [source, at] = [((row + height - 1) % height) * width, row * (width + 2)];
    words.set(from.subarray(source, source + width), at + 1);
    words[at] = from[source + width - 1]!;
    words[at + width + 1] = from[source]!;
  }
  const texels = { width, height, words, holes: from.some((word) => word < 0xff000000) };
  if (texels.holes) spreadColours(texels);
  return texels;
}

/** Gives clear texels the colour of a neighbour that shows, since filtering mixes them in. */
function spreadColours({ width, words }: Texels): void {
  const steps = [-1, 0, 1].flatMap((down) => [-1, 0, 1].map((across) => down * (width + 2) + across));
  for (let at = 0; at < words.length; at++) {
    const step = words[at]! >>> 24 ? undefined : steps.find((one) => words[at + one]! >>> 24);
    if (step !== undefined) words[at] = words[at + step]! & 0xffffff;
  }
}

/** A texture's sizes, each made when it is first needed. */
export class Texture {
  readonly width: number;
  readonly height: number;
  private readonly levels: Texels[] = [];
  private readonly images: Pixels[];

  constructor(image: Pixels) {
    if (image.data.byteOffset % 4 || !ArrayBuffer.isView(image.data))
      image = { ...image, data: Uint8Array.from(image.data) };
    while (Math.max(image.width, image.height) > LONGEST_SIDE) image = halve(image);
    this.images = [image];
    this.width = image.width;
    this.height = image.height;
  }

  level(wanted: number): Texels {
    return this.levels[wanted] ?? this.makeLevel(wanted);
  }

  private makeLevel(wanted: number): Texels {
    const { images } = this;
    for (let last = images.at(-1)!; images.length <= wanted && last.width * last.height > 1;)
      images.push((last = halve(last)));
    const index = Math.min(wanted, images.length - 1);
    return (this.levels[index] ??= bordered(images[index]!));
  }
}

/** A material, ready to draw with, up to the triangle `end`. */
export interface MeshSurface {
  end: number;
  color: Triple;
  /** The same in three bytes, for a texture. */
  tint: number;
  texture: Texture | undefined;
}

const WHITE: Triple = [1, 1, 1];
const GREY: Triple = [0.8, 0.8, 0.8];
const textures = new WeakMap<Pixels['data'], Texture>();

const textureOf = (pixels: Pixels) =>
  textures.get(pixels.data) ?? textures.set(pixels.data, new Texture(pixels)).get(pixels.data)!;

/** The first is for triangles before any material. */
export function surfacesOf({ materials: list, uvs, colors }: Mesh): MeshSurface[] {
  const materials = list ?? [];
  return [{}, ...materials].map(({ color: given, texture }, i) => {
    const textured = uvs && texture;
    const [red, green, blue] = given ?? (textured || colors ? WHITE : GREY);
    const color = [clamp(red, 0, 1), clamp(green, 0, 1), clamp(blue, 0, 1)] as const;
    return {
      end: i < materials.length ? (materials[i]!.start ?? 0) : Infinity,
      color,
      tint: color.reduce((bytes, share, n) => bytes | (Math.round(share * 255) << (n * 8)), 0),
      texture: textured ? textureOf(textured) : undefined,
    };
  });
}
