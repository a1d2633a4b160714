import { Tag } from '../tags.js';
import type { TiffFile } from '../tiffFile.js';
import { openImageJ } from './imageJ.js';
import { openLeica } from './leica.js';
import { openOme } from './ome.js';
import { openPages } from './pages.js';
import { openQptiff } from './qptiff.js';
import type { Series } from './series.js';
import { openAperio, openNdpi, openPhilips, openVentana } from './slides.js';

const LAYOUTS = [openOme, openImageJ, openQptiff, openLeica, openAperio, openPhilips, openNdpi, openVentana];

/** Finds out who wrote a file, and so what its directories are. */
export async function openSeries(file: TiffFile, image: number): Promise<Series> {
  const first = await file.required(0);
  const opening = { file, first, description: await first.text(Tag.description), image };
  for (const layout of LAYOUTS) {
    const series = await layout(opening);
    if (series) return series;
  }
  return openPages(opening);
}
