import { copyFileSync, existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { writeDocuments } from './documents.js';
import { writeFormats } from './formats.js';
import { islandsImage, writeIslands } from './islands.js';
import { writeMeasured } from './measured.js';

export const IMAGERY = fileURLToPath(new URL('../../.cache/imagery', import.meta.url));

/** Makes what the stories and the benchmark show, unless it is there already. Returns its folder. */
export async function makeImagery() {
  if (!existsSync(join(IMAGERY, 'islands.dzi'))) {
    console.log('Generating a 268-megapixel picture, once…');
    await writeIslands(IMAGERY);
  }
  if (!existsSync(join(IMAGERY, 'drawing.svg'))) await writeFormats(IMAGERY);
  if (!existsSync(join(IMAGERY, 'elevation.tif'))) await writeMeasured(IMAGERY);
  if (!existsSync(join(IMAGERY, 'documents/guide.pdf'))) await writeDocuments(IMAGERY);
  const { PHOTO, CORPUS_DIR } = process.env;
  const photo = PHOTO ?? (CORPUS_DIR && join(CORPUS_DIR, 'photos/sunset-by-the-pier.jpg'));
  const target = join(IMAGERY, 'photo.jpg');
  if (photo) {
    rmSync(target, { force: true });
    copyFileSync(photo, target);
  } else if (!existsSync(target)) {
    await islandsImage(IMAGERY, 12).jpeg({ quality: 88 }).toFile(target);
  }
  return IMAGERY;
}
