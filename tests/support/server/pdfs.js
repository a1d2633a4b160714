import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { textAt, writePdf } from '../../../scripts/imagery/writePdf.js';
import { colourOfPage } from '../pageColours.js';

const fill = (index, [width, height]) =>
  `${colourOfPage(index)
    .slice(0, 3)
    .map((level) => (level / 255).toFixed(5))
    .join(' ')} rg 0 0 ${width} ${height} re f\n`;
const coloured = (index, size = [200, 300]) => ({ size, content: fill(index, size) });

/** Lines of Courier at 20 points, whose letters are each 12 wide. The first starts at 20, 260, and the next is 30 lower. */
const lines = (...texts) => texts.map((text, i) => textAt(20, 260 - 30 * i, text, 20, 'Mono')).join('');

const words = {
  title: 'Wörter <b>',
  catalog:
    '/PageLabels <</Nums [0 <</S /r>> 2 <</S /D /P (A-)>>]>> /OpenAction <</S /JavaScript /JS (app.alert\\(1\\))>>',
  outline: [
    { title: 'One <i>', page: 0, children: [{ title: 'Deep', page: 5, y: 100 }] },
    { title: 'Two', page: 2 },
  ],
  pages: [
    {
      size: [400, 300],
      content: lines('The quick brown fox', 'jumps over the Café light-', 'house at dawn', 'web mail script file jump'),
      links: [
        { rect: [20, 165, 56, 185], url: 'https://example.com/a?b=c' },
        { rect: [68, 165, 116, 185], url: 'mailto:a@example.com' },
        { rect: [128, 165, 200, 185], url: ' JavaScript:alert(1)' },
        { rect: [212, 165, 260, 185], url: 'file:///etc/hosts' },
        { rect: [272, 165, 320, 185], page: 5, y: 100 },
      ],
    },
    ...[1, 2, 3, 4, 5, 6, 7].map((i) => ({
      size: [400, 300],
      content: lines(`Page ${i} begins`, `cafe <b>${i}</b> ends`),
    })),
  ],
};

/** A red square at the top left of the crop box, and two words beside it, which are written twice. Other text lies outside the box. */
const turned = (degrees) => ({
  size: [500, 400],
  entries: `/CropBox [100 50 400 250] /Rotate ${degrees}`,
  content: `1 0 0 rg 100 210 40 40 re f 0 g ${textAt(160, 200, 'inside words', 20, 'Mono')}${textAt(20, 350, 'outside')}${'BT /Mono 1 Tf 0 0 Td (x) Tj ET '.repeat(9)}${textAt(160, 200, 'inside words', 20, 'Mono')}`,
});

function form() {
  let field;
  const page = (objects) => {
    field = objects.add(
      '<</Type /Annot /Subtype /Widget /FT /Tx /T (name) /V (MMMM) /F 4 /DA (/Helv 40 Tf 0 g) /Rect [20 200 180 260]>>',
    );
    const note = objects.add('<</Type /Annot /Subtype /Square /F 4 /IC [0 0 1] /Rect [20 20 120 120]>>');
    return { size: [200, 300], annotations: [field, note] };
  };
  const font = '<</Type /Font /Subtype /Type1 /BaseFont /Helvetica>>';
  return {
    pages: [page],
    catalog: () => `/AcroForm <</Fields [${field}] /NeedAppearances true /DR <</Font <</Helv ${font}>>>>>>`,
  };
}

/** "Жук" in a font that is not embedded, and a Latin word in another. */
const cyrillic = (name) => ({
  size: [200, 100],
  moreFonts: `/C <</Type /Font /Subtype /TrueType /BaseFont /${name} /FirstChar 1 /LastChar 3 /Widths [1000 600 600]
    /FontDescriptor <</Type /FontDescriptor /FontName /${name} /Flags 32>> /Encoding <</Differences [1 /uni0416 /uni0443 /uni043A]>>>>
    /L <</Type /Font /Subtype /TrueType /BaseFont /Verdana /Encoding /WinAnsiEncoding>>`,
  content: `BT /C 40 Tf 10 55 Td <010203> Tj ET ${textAt(10, 10, 'beetle', 30, 'L')}`,
});

/** Shading all of a page so many times would take hours. */
const endless = {
  size: [200, 300],
  resources:
    '/Shading <</S <</ShadingType 3 /ColorSpace /DeviceRGB /Coords [0 0 0 0 0 400] /Function <</FunctionType 2 /Domain [0 1] /N 1 /C0 [0 0 0] /C1 [1 1 1]>>>>>>',
  content: '/S sh\n'.repeat(200_000),
};

const replaced = (file, from, to) =>
  Buffer.from(
    file.toString('latin1').replace(from, (text) => to.padEnd(text.length)),
    'latin1',
  );

export async function writePdfs(folder) {
  const three = writePdf({ pages: [0, 1, 2].map((i) => ({ ...coloured(i), entries: `/Mark${i} 1` })) });
  const files = {
    colours: writePdf({ pages: Array.from({ length: 12 }, (_, i) => coloured(i, i === 2 ? [300, 100] : undefined)) }),
    words: writePdf(words),
    locked: writePdf({ ...words, password: 'sesame' }),
    turned: writePdf({ pages: [0, 90, 180, 270].map(turned) }),
    form: writePdf(form()),
    cyrillic: writePdf({ pages: ['Gorod-Bold', 'ArialMT', 'TimesNewRomanPS-BoldMT'].map(cyrillic) }),
    hairline: writePdf({ pages: [{ size: [200, 200], content: '100 0 0.01 200 re f' }] }),
    endless: writePdf({ pages: [coloured(0), endless, coloured(2)] }),
    'broken-page': replaced(three, /<<\/Type \/Page (?:(?!endobj)[^])*?\/Mark1 1>>/, 'null'),
    'too-many': replaced(three, '/Type /Pages  /Count 3', '/Count 100001'),
    'no-pages': writePdf({ pages: [] }),
  };
  for (const [name, bytes] of Object.entries(files)) await writeFile(join(folder, `${name}.pdf`), bytes);
}

/** Each page is a picture of one colour, which takes 480 KB. */
const scanned = (index) => (objects) => {
  const pixels = Buffer.alloc(400 * 400 * 3, Buffer.from(colourOfPage(index).slice(0, 3)));
  const image = objects.stream(
    pixels,
    '/Subtype /Image /Width 400 /Height 400 /ColorSpace /DeviceRGB /BitsPerComponent 8',
  );
  const size = [200, index % 5 === 4 ? 150 : 300];
  return { size, resources: `/XObject <</I ${image}>>`, content: `q 200 0 0 ${size[1]} 0 0 cm /I Do Q` };
};

export async function writeLargePdfs(folder) {
  await writeFile(join(folder, 'scans.pdf'), writePdf({ pages: Array.from({ length: 100 }, (_, i) => scanned(i)) }));
  // Its table of objects is longer than what is first read of the file's end.
  await writeFile(join(folder, 'long.pdf'), writePdf({ pages: Array.from({ length: 20_000 }, (_, i) => coloured(i)) }));
}
