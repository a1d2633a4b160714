import { fileError } from '../../base/errors.js';
import { KeptPromises } from '../../base/keptPromises.js';
import { pixelsOf } from '../../base/pixels.js';
import { clamp, type Point } from '../../geometry/rect.js';
import type { ImageInfo } from '../sources/imageInfo.js';
import type { Pyramid, SourceContext } from '../sources/types.js';
import { layOut } from '../tiles/pyramidLevels.js';
import { PyramidProvider } from '../tiles/pyramidProvider.js';
import { Tile, type Level } from '../tiles/tile.js';

const TILES_KEPT = 4;
const CHANNELS = { Red: '#ff0000', Green: '#00ff00', Blue: '#0000ff', Alpha: '#ffffff' };

/** Tells of an ordinary picture, whose values are the red, green, blue and alpha of its tiles. */
export class PlainPixels {
  private readonly provider: PyramidProvider;
  private readonly level: Level;
  private readonly tiles = new KeptPromises<string, ImageData | null>();

  constructor(
    private readonly pyramid: Pyramid,
    private readonly context: SourceContext,
    private readonly name = 'The source',
  ) {
    this.provider = new PyramidProvider(pyramid, context);
    const { levels } = layOut(pyramid, this.provider, name);
    // A drawing has levels past its full size.
    this.level = levels.find(({ x }) => x.scale <= 1) ?? levels.at(-1)!;
  }

  async describe(): Promise<ImageInfo> {
    return {
      width: this.pyramid.width,
      height: this.pyramid.height,
      images: 1,
      planes: { z: 1, t: 1 },
      channels: Object.entries(CHANNELS).map(([name, color]) => ({ name, color, range: [0, 255] })),
      sampleType: 'uint8',
      metresPerPixel: undefined,
    };
  }

  async read(pixel: Point): Promise<number[] | null> {
    const { level } = this;
    const [column, row] = [level.x.first(pixel.x), level.y.first(pixel.y)];
    const image = await this.tiles.get(`${column}/${row}`, TILES_KEPT, () => this.load(column, row));
    if (!image) return null;
    const within = (axis: Level['x'], tile: number, at: number, size: number) =>
      clamp(axis.inset(tile) + Math.floor((at - tile * axis.span) / axis.scaleOf(tile)), 0, size - 1);
    const [x, y] = [within(level.x, column, pixel.x, image.width), within(level.y, row, pixel.y, image.height)];
    const first = 4 * (y * image.width + x);
    return [...image.data.subarray(first, first + 4)];
  }

  private async load(column: number, row: number): Promise<ImageData | null> {
    const bitmap = await this.provider.load(new Tile(this.level, column, row), this.context.signal);
    try {
      return bitmap && pixelsOf(bitmap, bitmap);
    } catch (cause) {
      throw fileError('cors', this.name, 'came without a CORS header, so its pixels may not be read.', { cause });
    } finally {
      bitmap?.close();
    }
  }
}
