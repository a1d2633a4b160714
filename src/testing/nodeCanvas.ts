import type * as Napi from '@napi-rs/canvas';

/** The browser's canvas globals that the kit uses, made from `@napi-rs/canvas`. */
export function canvasGlobals(napi: typeof Napi, node: typeof globalThis) {
  function copyOf(source: Napi.Canvas | Napi.Image, width = source.width, height = source.height, crop: number[] = []) {
    const [x = 0, y = 0, w = source.width, h = source.height] = crop;
    const canvas = napi.createCanvas(width, height);
    canvas.getContext('2d').drawImage(source, x, y, w, h, 0, 0, width, height);
    return Object.assign(canvas, { close() {} });
  }

  function OffscreenCanvas(width: number, height: number) {
    const canvas = napi.createCanvas(width, height);
    return Object.assign(canvas, {
      transferToImageBitmap: () => copyOf(canvas),
      async convertToBlob({ type = 'image/png', quality = 0.92 } = {}) {
        const bytes =
          type === 'image/png' ? canvas.toBuffer(type) : canvas.toBuffer(type as 'image/jpeg', quality * 100);
        return new Blob([new Uint8Array(bytes)], { type });
      },
    });
  }

  async function createImageBitmap(
    source: Blob | Napi.ImageData | Napi.Canvas | HTMLCanvasElement,
    ...rest: unknown[]
  ) {
    const crop = rest.filter((value) => typeof value === 'number');
    const { resizeWidth = crop[2], resizeHeight = crop[3] } = (rest[crop.length] ?? {}) as ImageBitmapOptions;
    let image: Napi.Canvas | Napi.Image;
    if ('arrayBuffer' in source) {
      image = await napi.loadImage(new node.Uint8Array(await source.arrayBuffer()));
    } else if ('getContext' in source) {
      image = (source as Napi.Canvas).getContext('2d').canvas;
    } else {
      image = napi.createCanvas(source.width, source.height);
      image.getContext('2d').putImageData(source, 0, 0);
    }
    return copyOf(image, resizeWidth, resizeHeight, crop);
  }

  return {
    OffscreenCanvas,
    createImageBitmap,
    ImageData: napi.ImageData,
    Path2D: napi.Path2D,
    DOMMatrix: napi.DOMMatrix,
  };
}

/** What a `<canvas>` needs to draw: a real canvas behind it, which follows its size. */
export function canvasElementMembers(
  napi: typeof Napi,
  prototype: HTMLCanvasElement,
): [object, PropertyDescriptorMap][] {
  const behind = new WeakMap<HTMLCanvasElement, Napi.Canvas>();
  const realOf = (element: HTMLCanvasElement) =>
    behind.get(element) ?? behind.set(element, napi.createCanvas(element.width, element.height)).get(element)!;

  // Not by its global class, which vitest takes away while a canvas that was never unmounted may still be at work.
  const isElement = (image: unknown): image is HTMLCanvasElement =>
    Object.prototype.isPrototypeOf.call(prototype, image as object);

  // A real context knows nothing of elements.
  const contextPrototype = Object.getPrototypeOf(napi.createCanvas(1, 1).getContext('2d')) as Record<
    string,
    (...args: unknown[]) => unknown
  >;
  const unwrapping = (name: string) => {
    const original = contextPrototype[name]!;
    return {
      value(this: unknown, image: unknown, ...rest: unknown[]) {
        return original.call(this, isElement(image) ? realOf(image) : image, ...rest);
      },
    };
  };

  const side = (name: 'width' | 'height'): PropertyDescriptor => {
    const original = Object.getOwnPropertyDescriptor(prototype, name)!;
    return {
      ...original,
      set(this: HTMLCanvasElement, value: number) {
        original.set?.call(this, value);
        if (behind.has(this)) realOf(this)[name] = value;
      },
    };
  };
  const members: PropertyDescriptorMap = {
    width: side('width'),
    height: side('height'),
    getContext: {
      value(this: HTMLCanvasElement, kind: string) {
        return kind === '2d' ? realOf(this).getContext('2d') : null;
      },
    },
    toDataURL: {
      value(this: HTMLCanvasElement) {
        return realOf(this).toDataURL();
      },
    },
  };
  return [
    [prototype, members],
    [contextPrototype, { drawImage: unwrapping('drawImage'), createPattern: unwrapping('createPattern') }],
  ];
}
