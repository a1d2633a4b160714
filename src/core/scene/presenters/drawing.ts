import type { DrawingSpec } from '../../contract/pictures.js';
import type { Presentation } from '../../tiles/presenter.js';

export const drawing =
  (spec: DrawingSpec): Presentation =>
  (screen) => ({
    place: () => null,
    draw: (list, look) => spec.prepare(look) && list.addDrawing(spec),
    changed: () => screen.requestFrame('picture'),
    dispose: () => spec.dispose(),
  });
