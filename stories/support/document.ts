import type { Paint } from 'react-tiled-canvas';

export const DOCUMENT = { width: 1280, height: 1_000_000 };

const SECTION = 1000;
const LINES = [
  'Most of a long page is paper. A tile that comes out all one',
  'colour takes no slot in the pool, and is drawn as that colour.',
  'Only the tiles that this text touches take any memory.',
];

/** A thousand short sections, far apart, on white. */
export const paintDocument: Paint = (context, { rect }) => {
  context.fillStyle = '#fff';
  context.fillRect(0, 0, DOCUMENT.width, DOCUMENT.height);
  context.fillStyle = '#1d2433';
  for (let section = Math.floor(rect.y / SECTION); section * SECTION < rect.y + rect.height; section++) {
    context.font = 'bold 34px Georgia, serif';
    context.fillText(`Section ${section + 1}`, 300, section * SECTION + 110);
    context.font = '20px Georgia, serif';
    LINES.forEach((line, i) => context.fillText(line, 300, section * SECTION + 160 + i * 30));
  }
};
