/** A module bundled into one script and given as text, to start a worker from. See `scripts/inlineScript.js`. */
declare module '*?script' {
  const source: string;
  export default source;
}

/** A file's bytes. See `scripts/inlineScript.js`. */
declare module '*?base64' {
  const base64: string;
  export default base64;
}

/** The same, gzipped. */
declare module '*?gzip' {
  const base64: string;
  export default base64;
}

// The parts that are used of libraries which come without types.

declare module 'pako' {
  export class Inflate {
    constructor(options: { chunkSize: number });
    err: number;
    msg: string;
    onData: (piece: Uint8Array) => void;
    push(bytes: Uint8Array, isLast: boolean): void;
  }
}

declare module 'lerc' {
  const Lerc: {
    decode(
      bytes: ArrayBuffer,
      options: { returnPixelInterleavedDims: boolean },
    ): { width: number; pixels: Float32Array<ArrayBuffer>[]; mask: Uint8Array | null | undefined };
  };
  export default Lerc;
}

declare module '@cornerstonejs/codec-openjpeg/decodewasmjs' {
  interface J2KDecoder {
    getEncodedBuffer(length: number): Uint8Array;
    decode(): void;
    getDecodedBuffer(): Uint8ClampedArray;
    delete(): void;
  }
  export default function createOpenJpeg(options: object): Promise<{ J2KDecoder: new () => J2KDecoder }>;
}
