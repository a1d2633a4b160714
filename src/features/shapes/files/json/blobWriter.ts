import { ignore } from '../../../../base/errors.js';
import { refusePast, SHAPE_LIMITS } from '../../limits.js';

/** So much text is packed in one task, and so many bytes are handed to the browser at a time. */
const PIECE = { text: 2 ** 17, bytes: 2 ** 22 };

/** Makes a file of text, a piece at a time. The browser holds the finished pieces, on disk if it likes. */
export class BlobWriter {
  private readonly blobs: Blob[] = [];
  private readonly gzip: { writer: WritableStreamDefaultWriter<BufferSource>; drained: Promise<void> } | undefined;
  private text = '';
  private parts: BlobPart[] = [];
  private partsBytes = 0;
  private totalBytes = 0;

  constructor(isGzipped: boolean) {
    if (!isGzipped) return;
    const { readable, writable } = new CompressionStream('gzip');
    this.gzip = { writer: writable.getWriter(), drained: this.drain(readable.getReader()) };
    this.gzip.drained.catch(ignore);
  }

  write(text: string): Promise<void> | undefined {
    this.text += text;
    return this.text.length >= PIECE.text ? this.flush() : undefined;
  }

  async finish(type: string): Promise<Blob> {
    await this.flush();
    await this.gzip?.writer.close();
    await this.gzip?.drained;
    return new Blob([...this.blobs, ...this.parts], { type });
  }

  async abort(): Promise<void> {
    await this.gzip?.writer.abort();
  }

  private async flush(): Promise<void> {
    const { text, gzip } = this;
    this.text = '';
    // Jest's jsdom has no TextEncoder.
    const bytes = typeof TextEncoder === 'undefined' ? undefined : new TextEncoder().encode(text);
    const size = bytes?.length ?? text.length;
    refusePast(SHAPE_LIMITS.fileBytes, (this.totalBytes += size), 'bytes in a file');
    if (gzip) await gzip.writer.write(bytes!);
    else this.keep(bytes ?? text, size);
  }

  private async drain(reader: ReadableStreamDefaultReader<Uint8Array<ArrayBuffer>>): Promise<void> {
    for (let bytes; (bytes = (await reader.read()).value);) this.keep(bytes, bytes.length);
  }

  private keep(part: BlobPart, size: number): void {
    this.parts.push(part);
    if ((this.partsBytes += size) < PIECE.bytes) return;
    this.blobs.push(new Blob(this.parts));
    this.parts = [];
    this.partsBytes = 0;
  }
}
