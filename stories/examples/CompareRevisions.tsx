import { Controls, PaintLayer, TiledCanvas, TileLayer, type Paint } from 'react-tiled-canvas';
import { pdfSource } from 'react-tiled-canvas/pdf';

const SHEET = { width: 842, height: 595 };

const redWash: Paint = (context) => {
  context.fillStyle = '#ff2020';
  context.fillRect(0, 0, SHEET.width, SHEET.height);
};

// The wash turns the old revision's lines red, and the new revision is laid over them.
export const CompareRevisions = () => (
  <TiledCanvas style={{ height: 480 }}>
    <TileLayer source={pdfSource('imagery/documents/plan-a.pdf')} />
    <PaintLayer {...SHEET} paint={redWash} blend="screen" />
    <TileLayer source={pdfSource('imagery/documents/plan-b.pdf')} blend="multiply" />
    <Controls />
  </TiledCanvas>
);
