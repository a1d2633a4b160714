import type { DrawingSpec } from '../../contract/pictures.js';
import { NO_TILES, type Presentation } from '../../tiles/presenter.js';

export const drawing =
  (spec: DrawingSpec): Presentation =>
  (screen) => ({
    place: () => NO_TILES,
    draw: (list, look) => spec.prepare(look) && list.addDrawing(spec),
    changed: () => screen.requestFrame('picture'),
    dispose: () => spec.dispose(),
  });
