// The documents of the stories: a guide to some made-up islands, two revisions of a plan, and an atlas with its manifest.
import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import sharp from 'sharp';
import { islandsImage } from './islands.js';
import { textAt, writePdf } from './writePdf.js';

const ISLANDS = ['Gannet Rock', 'The Long Holm', 'Île aux Phoques', 'Kelp Skerry', 'Lantern Isle', 'Far Stack'];
const SECTIONS = ['Landing', 'Birds and seals', 'Chart'];
const SUBJECTS = [
  'The north shore',
  'A shingle bank',
  'The old lighthouse',
  'A narrow sound',
  'The western cliff',
  'A reef of black rock',
];
const VERBS = ['shelters', 'overlooks', 'hides', 'runs out towards', 'is reached from', 'dries out beside'];
const OBJECTS = [
  'the only harbour',
  'a colony of puffins',
  'the tide race',
  'a beach where grey seals pup',
  'the ruined chapel',
  'a spring of fresh water',
];
const ENDINGS = [
  'at low water',
  'in a westerly gale',
  'from May until August',
  'on all but the calmest days',
  'as the flood begins',
];
const INK = '0.1 0.12 0.16 rg\n';
const BLUE = '0.08 0.33 0.55 rg\n';

function seeded(seed) {
  return () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
}

/** Paragraphs that fill the page between two heights. */
export function prose(seed, top, bottom) {
  const random = seeded(7919 * (seed + 1));
  const pick = (list) => list[Math.floor(random() * list.length)];
  const sentence = () => `${[SUBJECTS, VERBS, OBJECTS, ENDINGS].map(pick).join(' ')}.`;
  let content = INK;
  for (let y = top; y > bottom + 80; y -= 10) {
    const lines = Array.from({ length: 5 }, sentence)
      .join(' ')
      .match(/\S.{0,90}(?=\s|$)/g);
    for (const line of lines) content += textAt(72, (y -= 16), line, 12, 'Serif');
  }
  return content;
}

/** An island's contours, with soundings that only a close look can read. */
function chart(seed, x, y, radius) {
  const random = seeded(104_729 * (seed + 1));
  const waves = [2, 3, 5, 8, 13].map((turns) => ({ turns, size: (0.5 * random()) / turns, phase: 7 * random() }));
  const at = (angle, share) => {
    const reach =
      radius *
      share *
      waves.reduce((sum, { turns, size, phase }) => sum + size * Math.sin(turns * angle + phase + share), 0.7);
    return [x + 1.2 * reach * Math.cos(angle), y + reach * Math.sin(angle)].map((value) => value.toFixed(2));
  };
  let content = `0.84 0.92 0.96 rg 72 ${y - radius} 468 ${2 * radius} re f 0.3 0.35 0.25 RG 0.25 w\n`;
  for (let ring = 0; ring < 9; ring++) {
    const points = Array.from(
      { length: 180 },
      (_, i) => `${at((i * Math.PI) / 90, 0.95 - ring / 10).join(' ')} ${i ? 'l' : 'm'}`,
    );
    content += `${0.72 + ring / 45} ${0.85 - ring / 50} ${0.62 - ring / 90} rg ${points.join(' ')} b\n`;
  }
  for (let i = 0; i < 40; i++) content += BLUE + textAt(...at(i / 6.4, 1.03), `${Math.ceil(30 * random())} m`, 2);
  return content;
}

function guide() {
  const firstPageOf = (island) => 2 + SECTIONS.length * island;
  const cover = `0.07 0.22 0.36 rg 0 0 612 792 re f 1 g\n${textAt(72, 660, 'The Outer Islands', 44, 'Bold')}${textAt(72, 626, 'A guide for small boats, to places that do not exist', 16)}${chart(9, 306, 340, 200)}`;
  const rows = ISLANDS.map((name, i) => ({ name, y: 640 - 34 * i, page: firstPageOf(i) }));
  const contents = {
    content:
      BLUE +
      textAt(72, 700, 'Contents', 26, 'Bold') +
      rows.map(({ name, y, page }) => textAt(72, y, name, 15) + textAt(520, y, String(page - 1), 15)).join('') +
      textAt(72, 400, 'example.com/tides', 12),
    links: [
      ...rows.map(({ y, page }) => ({ rect: [68, y - 6, 544, y + 18], page })),
      { rect: [68, 394, 180, 414], url: 'https://example.com/tides' },
    ],
  };
  const chapters = ISLANDS.flatMap((name, island) =>
    SECTIONS.map((section, i) => {
      const page = firstPageOf(island) + i;
      const head = BLUE + textAt(72, 712, name, i ? 12 : 26, 'Bold') + textAt(72, 676, section, 16, 'Bold');
      const body = section === 'Chart' ? chart(island, 306, 470, 185) + prose(page, 270, 60) : prose(page, 664, 60);
      return { content: head + body + textAt(300, 36, String(page - 1), 10) };
    }),
  );
  return {
    title: 'The Outer Islands',
    pages: [{ content: cover }, contents, ...chapters],
    catalog: '/PageLabels <</Nums [0 <</S /r>> 2 <</S /D>>]>>',
    outline: rows.map(({ name, page }) => ({
      title: name,
      page,
      children: SECTIONS.map((title, i) => ({ title, page: page + i, y: 696 })),
    })),
  };
}

function plan(revision) {
  const rooms = [
    ['Boat store', 80, 90, 320, 420],
    ['Workshop', 400, 290, revision ? 360 : 280, 220],
    ['Office', 400, 90, 170, 200],
  ];
  if (revision) rooms.push(['Drying room', 570, 90, 190, 200]);
  const drawn = rooms.map(
    ([name, x, y, width, height]) =>
      `3 w ${x} ${y} ${width} ${height} re S\n${textAt(x + 14, y + height - 28, name, 14)}`,
  );
  const content = `0.5 w 30 30 782 535 re S\n${drawn.join('')}${textAt(80, 52, `Harbour shed, revision ${'AB'[revision]}`, 14, 'Bold')}`;
  return writePdf({ pages: [{ size: [842, 595], content }] });
}

/** Eight plates cut from the islands, and all of them as a foldout from a IIIF image service. */
async function writeAtlas(folder, imagery) {
  const islands = await islandsImage(imagery, 12).png({ compressionLevel: 0 }).toBuffer();
  const canvas = (id, label, size, body, more) => ({
    id: `https://example.com/atlas/${id}`,
    type: 'Canvas',
    label: { en: [label] },
    ...size,
    ...more,
    items: [
      {
        type: 'AnnotationPage',
        items: [
          {
            type: 'Annotation',
            motivation: 'painting',
            body: { type: 'Image', ...body },
            target: `https://example.com/atlas/${id}`,
          },
        ],
      },
    ],
  });
  const items = [];
  for (let i = 0; i < 8; i++) {
    const part = { left: 200 + 900 * (i % 4), top: 600 + 1500 * (i >> 2), width: 900, height: 1300 };
    const margins = { top: 70, left: 60, right: 60, bottom: 110, background: '#f4ecd8' };
    await sharp(islands)
      .extract(part)
      .extend(margins)
      .jpeg({ quality: 85 })
      .toFile(join(folder, `plate-${i + 1}.jpg`));
    items.push(canvas(i + 1, `Plate ${i + 1}`, { width: 1020, height: 1480 }, { id: `plate-${i + 1}.jpg` }));
  }
  const service = [{ id: '../iiif', type: 'ImageService3', profile: 'level0' }];
  items.splice(
    3,
    0,
    canvas('foldout', 'Foldout', { width: 2040, height: 2040 }, { service }, { behavior: ['non-paged'] }),
  );
  const range = (label, index) => ({
    type: 'Range',
    label: { en: [label] },
    items: [{ id: items[index].id, type: 'Canvas' }],
  });
  const structures = [range('The north', 0), range('All the islands', 3), range('The south', 5)];
  const manifest = {
    type: 'Manifest',
    label: { en: ['An atlas of the islands'] },
    behavior: ['paged'],
    items,
    structures,
  };
  await writeFile(
    join(folder, 'atlas.json'),
    JSON.stringify({ '@context': 'http://iiif.io/api/presentation/3/context.json', ...manifest }),
  );
}

/** The guide is written last. */
export async function writeDocuments(imagery) {
  const folder = join(imagery, 'documents');
  await mkdir(folder, { recursive: true });
  await writeAtlas(folder, imagery);
  for (const revision of [0, 1]) await writeFile(join(folder, `plan-${'ab'[revision]}.pdf`), plan(revision));
  await writeFile(join(folder, 'locked.pdf'), writePdf({ ...guide(), password: 'puffin' }));
  await writeFile(join(folder, 'guide.pdf'), writePdf(guide()));
}
