import { init, type WrappedPdfiumModule } from '@embedpdf/pdfium';
import { ignore } from '../../../base/errors.js';

/** PDFium's C functions, as its headers name them. */
export type Api = Omit<WrappedPdfiumModule, 'pdfium'>;

interface Runtime {
  HEAPU8: Uint8Array<ArrayBuffer>;
  wasmExports: { malloc(bytes: number): number; free(pointer: number): void };
  addFunction(callback: (...args: number[]) => number | void, signature: string): number;
}

const SCRATCH_BYTES = 64;

/** PDFium, and the ways to pass values to and from its memory. */
export class Pdfium {
  /** Room for a call's small outputs, which the next call overwrites. */
  readonly scratch: number;
  private cachedView: DataView | undefined;

  constructor(
    readonly api: Api,
    private readonly runtime: Runtime,
  ) {
    this.scratch = this.allocate(SCRATCH_BYTES);
  }

  /** Any call may move the memory, so neither of these is to be kept. */
  get heap(): Uint8Array<ArrayBuffer> {
    return this.runtime.HEAPU8;
  }

  get view(): DataView {
    const { buffer } = this.heap;
    return this.cachedView?.buffer === buffer ? this.cachedView : (this.cachedView = new DataView(buffer));
  }

  allocate(bytes: number): number {
    const pointer = this.runtime.wasmExports.malloc(bytes) >>> 0;
    if (!pointer) throw new WebAssembly.RuntimeError('out of memory');
    return pointer;
  }

  free(pointer: number): void {
    this.runtime.wasmExports.free(pointer);
  }

  /** A C struct of 32-bit members, with `spare` more that are 0. */
  struct(members: number[], spare = 0): number {
    const pointer = this.allocate(4 * (members.length + spare));
    for (let i = 0; i < members.length + spare; i++) this.view.setUint32(pointer + 4 * i, members[i] ?? 0, true);
    return pointer;
  }

  /** A pointer to a function of so many integers. */
  callback(count: number, run: (...args: number[]) => number): number {
    return this.runtime.addFunction((...args) => run(...args.map((arg) => arg >>> 0)), 'i'.repeat(count + 1));
  }

  /** The nth value of the scratch. */
  float(n: number): number {
    return this.view.getFloat32(this.scratch + 4 * n, true);
  }

  int(n: number): number {
    return this.view.getInt32(this.scratch + 4 * n, true);
  }

  double(n: number): number {
    return this.view.getFloat64(this.scratch + 8 * n, true);
  }

  /** Runs a call that gives its text's length in bytes, and fills a buffer that is large enough. */
  text(encoding: 'utf-8' | 'utf-16le', read: (buffer: number, bytes: number) => number): string {
    const bytes = read(0, 0);
    if (bytes <= 0) return '';
    const buffer = this.allocate(bytes);
    read(buffer, bytes);
    const text = new TextDecoder(encoding).decode(this.heap.slice(buffer, buffer + bytes));
    this.free(buffer);
    return text.replaceAll('\0', '');
  }

  textAt(pointer: number): string {
    return new TextDecoder().decode(this.heap.slice(pointer, this.heap.indexOf(0, pointer)));
  }
}

function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const native = Reflect.get(Uint8Array, 'fromBase64') as typeof fromBase64 | undefined;
  if (native) return native(text);
  const letters = atob(text);
  const bytes = new Uint8Array(letters.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = letters.charCodeAt(i);
  return bytes;
}

export async function startPdfium(engine: string): Promise<Pdfium> {
  const unzipped = new Response(fromBase64(engine)).body!.pipeThrough(new DecompressionStream('gzip'));
  const wasmBinary = await new Response(unzipped).arrayBuffer();
  const { pdfium, ...api } = await init({ wasmBinary, print: ignore, printErr: ignore });
  api.FPDF_InitLibrary();
  return new Pdfium(api, pdfium as unknown as Runtime);
}
