import { asError, fileError, type TiledCanvasError } from '../../base/errors.js';
import { getFile, isUrl, readBytes } from '../../base/files/file.js';
import { ascii, describeKind, sniff } from '../../base/files/sniff.js';
import { KeptPromises } from '../../base/keptPromises.js';
import { reportIn, type SourceContext } from '../../core/contract/index.js';
import type { Bytes, MissingFont } from './messages.js';
import { PDF_LIMITS, toFileInput, type FileOrBytes, type PdfOptions } from './options.js';

// oxlint-disable-next-line no-control-regex
const FONT_MARK = /^(\0\x01\0\0|OTTO|true|ttcf)/;

/** Finds the fonts that a PDF lacks among those that the app has given. */
export class SuppliedFonts {
  private readonly byName = new KeptPromises<string, Bytes | undefined>();
  /** One file may stand in for many fonts. */
  private readonly byFile = new KeptPromises<FileOrBytes, Bytes>();

  constructor(
    private readonly url: string,
    private readonly fonts: NonNullable<PdfOptions['fonts']>,
    private readonly context: SourceContext,
  ) {}

  /** A font that cannot be had is reported, once, and the rest of the page shows. */
  get(font: MissingFont): Promise<Bytes | undefined> {
    return this.byName.get(font.name, Infinity, () => this.find(font));
  }

  private async find({ name, sample }: MissingFont): Promise<Bytes | undefined> {
    const { fonts } = this;
    let cause: TiledCanvasError | undefined;
    try {
      const given =
        typeof fonts === 'function' ? await fonts(name, sample) : fonts[Object.hasOwn(fonts, name) ? name : '*'];
      if (given)
        return await this.byFile.get(isUrl(given) ? String(given) : given, Infinity, () => this.read(name, given));
    } catch (thrown) {
      cause = asError(thrown, 'source', 'The function of fonts failed');
    }
    const advice = cause?.message ?? "Supply one, as in { fonts: { '*': '/font.ttf' } }.";
    const problem = `does not embed its font “${name}”, so text such as “${sample}” is blank. ${advice}`;
    reportIn(this.context, fileError('font', this.url, problem, { cause }));
    return undefined;
  }

  private async read(name: string, given: FileOrBytes): Promise<Bytes> {
    const file = await getFile(toFileInput(`The font for ${name}`, given), this.context, PDF_LIMITS.fontBytes);
    const bytes = await readBytes(file);
    if (FONT_MARK.test(ascii(bytes, 0, 4))) return bytes;
    const what = ascii(bytes, 0, 3) === 'wOF' ? 'is a WOFF font' : describeKind(sniff(bytes));
    throw fileError('format', file.url, `${what}, not a TrueType or OpenType font.`);
  }
}
