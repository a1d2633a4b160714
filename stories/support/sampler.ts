import { createShapes } from 'react-tiled-canvas/shapes';

const corners = (...pairs: [number, number][]) => pairs.map(([x, y]) => ({ x, y }));

/** One shape of each kind. Two lie in planes of their own. */
export const createSampler = () =>
  createShapes([
    { type: 'point', x: 60, y: 70 },
    { type: 'line', points: corners([130, 120], [190, 30], [250, 110], [330, 40]) },
    { type: 'rect', x: 400, y: 30, width: 160, height: 90, rotation: 15, plane: { z: 1 } },
    { type: 'ellipse', x: 40, y: 180, width: 220, height: 110, plane: { z: 0 } },
    {
      type: 'polygon',
      points: corners([340, 190], [480, 165], [600, 220], [560, 310], [370, 300]),
      holes: [corners([430, 215], [510, 225], [460, 275])],
    },
  ]);
