import { fileError, messageOf, TiledCanvasError } from '../../../base/errors.js';
import { Fields } from '../../../base/files/descriptor.js';
import { splitQuery } from '../../../base/files/file.js';
import { LIMITS } from '../../../base/files/limits.js';
import { decodeText, describeKind, sniff } from '../../../base/files/sniff.js';
import { fetchBytes, type BytesOptions, type SourceContext } from '../../../core/contract/index.js';

/** A folder of a Zarr store, read through the canvas's loader. */
export class ZarrStore {
  private constructor(
    private readonly folder: string,
    /** It may be a signature, so every file gets it. */
    private readonly query: string,
    readonly context: SourceContext,
  ) {}

  /** From the URL of the folder, or of the metadata in it. */
  static at(url: string, context: SourceContext): ZarrStore {
    const [path, query] = splitQuery(url);
    return new ZarrStore(path.replace(/\/(zarr\.json|\.zattrs|\.zgroup)?$/, ''), query, context);
  }

  get url(): string {
    return this.folder + this.query;
  }

  urlOf(path: string): string {
    return `${this.folder}/${path}${this.query}`;
  }

  /** A path that the store's own metadata gives must stay inside it. */
  child(path: string): ZarrStore {
    const names = path.split('/').filter((name) => name && name !== '.');
    if (names.includes('..')) throw fileError('format', this.url, `points to ${path}, which lies outside it.`);
    return new ZarrStore([this.folder, ...names.map(encodeURIComponent)].join('/'), this.query, this.context);
  }

  /** Gives nothing for a file that is not there. */
  async bytes(path: string, options: Partial<BytesOptions>): Promise<Uint8Array<ArrayBuffer> | undefined> {
    const { range } = options;
    try {
      const { data, partial } = await fetchBytes(this.context, this.urlOf(path), {
        maxBytes: LIMITS.rangeBytes,
        ...options,
      });
      // The server may have ignored the range.
      return !range || partial || data.length === range.length
        ? data
        : data.subarray(range.offset).slice(0, range.length);
    } catch (error) {
      if (error instanceof TiledCanvasError && error.status === 404) return undefined;
      throw error;
    }
  }

  async json(path: string): Promise<{ json: object; fields: Fields } | undefined> {
    const url = this.urlOf(path);
    const bytes = await this.bytes(path, { maxBytes: LIMITS.descriptorBytes });
    if (!bytes) return undefined;
    if (sniff(bytes) !== 'text') throw fileError('format', url, `${describeKind(sniff(bytes))}, not Zarr’s JSON.`);
    try {
      // Python writes these bare, which JSON does not allow.
      const quoted = decodeText(bytes).replace(/"(?:[^"\\]|\\.)*"|(NaN|-?Infinity)/g, (whole, bare) =>
        bare ? `"${whole}"` : whole,
      );
      const json = JSON.parse(quoted) as object;
      return { json, fields: new Fields(json, url) };
    } catch (cause) {
      throw fileError('format', url, `is not valid JSON: ${messageOf(cause)}.`, { cause });
    }
  }
}
