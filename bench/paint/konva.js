import Konva from 'konva';
import { CELL } from '../../stories/support/diagram.ts';
import { GRID } from './scene.js';

/** A node for each shape and label, with hit testing off, and columns that are out of view hidden. */
export function konva(element, diagram, zoom) {
  const { clientWidth: width, clientHeight: height } = element;
  const stage = new Konva.Stage({ container: element, width, height, scaleX: zoom, scaleY: zoom });
  const layer = new Konva.Layer({ listening: false });
  const columns = Array.from({ length: GRID.columns }, () => new Konva.Group());
  for (let i = 0; i < diagram.count; i++) {
    const { x, y, round, colour: fill, label: text } = diagram.shape(i);
    const quick = { perfectDrawEnabled: false, listening: false };
    const shape = round
      ? new Konva.Circle({ x, y, radius: 31, fill, ...quick })
      : new Konva.Rect({ x: x - 32, y: y - 22, width: 64, height: 44, fill, ...quick });
    const label = {
      x: x - CELL / 2,
      y: y - 7.5,
      width: CELL,
      align: 'center',
      wrap: 'none',
      fontSize: 15,
      fontFamily: 'sans-serif',
      fill: '#1d2433',
    };
    columns[i % GRID.columns].add(shape, new Konva.Text({ text, ...label, ...quick }));
  }
  for (const column of columns) layer.add(column.hide());
  stage.add(layer);
  Konva.autoDrawEnabled = false;

  return {
    bytes: width * height * 4,
    show(centre) {
      const [x, y] = [Math.round(centre.x * zoom - width / 2), Math.round(centre.y * zoom - height / 2)];
      const inView = (i, from, length) => (i + 1) * CELL * zoom > from && i * CELL * zoom < from + length;
      columns.forEach((column, i) => {
        column.visible(inView(i, x, width));
        if (column.visible()) column.children.forEach((node, n) => node.visible(inView(n >> 1, y, height)));
      });
      stage.position({ x: -x, y: -y });
      layer.draw();
    },
  };
}
