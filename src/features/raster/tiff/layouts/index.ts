import { Tag } from '../tags.js';
import type { TiffFile } from '../tiffFile.js';
import { openImageJ } from './imageJ.js';
import { openLeica } from './leica.js';
import { openOme } from './ome.js';
import { openPages } from './pages.js';
import { openQptiff } from './qptiff.js';
import { isShapedLike, type Opening, type Series } from './series.js';
import { openAperio, openNdpi, openPhilips, openVentana } from './slides.js';

const LAYOUTS = [openOme, openImageJ, openQptiff, openLeica, openAperio, openPhilips, openNdpi, openVentana];

/** libvips copies a file's description to each level of a pyramid that it makes, where it no longer holds. */
async function isRewritten({ file, first, description }: Opening): Promise<boolean> {
  const second = description && first.isTiled ? await file.directory(1) : undefined;
  return !!second?.is('reduced') && isShapedLike(second, first) && (await second.text(Tag.description)) === description;
}

/** Finds out who wrote a file, and so what its directories are. */
export async function openSeries(file: TiffFile, image: number): Promise<Series> {
  const first = await file.required(0);
  const opening = { file, first, description: await first.text(Tag.description), image };
  for (const layout of (await isRewritten(opening)) ? [openAperio] : LAYOUTS) {
    const series = await layout(opening);
    if (series) return series;
  }
  return openPages(opening);
}
