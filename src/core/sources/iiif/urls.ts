import { resolveFolder } from '../../../base/files/descriptor.js';
import { splitQuery, type NamedFile } from '../../../base/files/file.js';
import type { Rect, Size } from '../../../geometry/rect.js';
import type { Guess } from '../guess.js';
import type { Info } from './info.js';

/**
 * Where the images may be: under the id, or beside the descriptor. An id on another origin comes second, since a set
 * that was written for one address and then copied to another still names the first.
 */
function foldersOf({ id }: Info, file: NamedFile): ((path: string) => string)[] {
  const beside = !file.local && /\/info\.(json|xml)$/i.test(splitQuery(file.url)[0]);
  const besideFolder = beside ? [resolveFolder(file.url.replace(/\/info\.(json|xml)(?=$|[?#])/i, ''), file)] : [];
  if (!id) return beside ? besideFolder : [resolveFolder('./', file)];
  const sameOrigin = !file.local && id.startsWith(`${new URL(file.url).origin}/`);
  return sameOrigin ? [resolveFolder(id, file), ...besideFolder] : [...besideFolder, resolveFolder(id, file)];
}

/** Gives the URLs that a region at a size may have, the canonical one first. */
export function createSpeller(info: Info, file: NamedFile): (region: Rect, size: Size) => Guess[] {
  const { version } = info;
  const folders = foldersOf(info, file);
  const quality = version === 1 ? 'native' : 'default';

  return (region, size) => {
    const whole = region.width === info.width && region.height === info.height;
    const pixels = `${region.x},${region.y},${region.width},${region.height}`;
    const widthOnly = { form: 'w,', size: `${size.width},` };
    const both = { form: 'w,h', size: `${size.width},${size.height}` };
    const scaled = version === 3 ? [both, widthOnly] : [widthOnly, both];
    const unscaled = (version === 3 ? ['max', 'full'] : ['full', 'max']).map((word) => ({ form: word, size: word }));
    const sizes =
      whole && size.width === info.width && size.height === info.height
        ? [unscaled[0]!, ...scaled, unscaled[1]!]
        : scaled;
    const forms = (whole ? ['full', pixels] : [pixels]).flatMap((part) =>
      sizes.map((one) => ({ form: one.form, path: `${part}/${one.size}` })),
    );
    return folders.flatMap((urlOf) =>
      info.formats.flatMap((format) =>
        forms.map(({ form, path }) => ({
          url: urlOf(`${path}/0/${quality}.${format}`),
          folder: urlOf(''),
          family: urlOf(format),
          form,
        })),
      ),
    );
  };
}
