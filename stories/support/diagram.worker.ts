import type { Point } from 'react-tiled-canvas';
import { servePaint } from 'react-tiled-canvas/worker';
import { createDiagram, type Diagram } from './diagram';

let diagram: Diagram | undefined;

servePaint<{ columns: number; rows: number }, Point>(
  (context, info) => (diagram ??= createDiagram(info.data.columns, info.data.rows)).paint(context, info),
  { onMessage: (tap, { invalidate }) => diagram && invalidate(diagram.recolour(tap)) },
);
