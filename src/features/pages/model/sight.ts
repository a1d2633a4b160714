import { innerBox, toInner, toOuter, type Placement } from '../../../geometry/placement.js';
import { growTo, noBox, rectOf, type Box, type Point, type Rect } from '../../../geometry/rect.js';
import { screenToWorld, visibleRect, worldToScreen, type View, type Viewport } from '../../../geometry/view.js';

/** How the pages look under one view: between the units of their layout and CSS pixels of the canvas. */
export class Sight {
  constructor(
    readonly view: View,
    readonly viewport: Viewport,
    /** Where the layout lies in the world. */
    readonly place: Placement,
  ) {}

  /** CSS pixels to a unit. */
  get scale(): number {
    return this.view.zoom * this.place.scale;
  }

  get visible(): Rect {
    return rectOf(innerBox(this.place, visibleRect(this.view, this.viewport)));
  }

  toScreen(point: Point): Point {
    return worldToScreen(this.view, this.viewport, toOuter(this.place, point));
  }

  fromScreen(point: Point): Point {
    return toInner(this.place, screenToWorld(this.view, this.viewport, point));
  }

  boxOf({ x, y, width, height }: Rect): Box {
    const box = noBox();
    for (const across of [x, x + width])
      for (const down of [y, y + height]) {
        const corner = this.toScreen({ x: across, y: down });
        growTo(box, corner.x, corner.y);
      }
    return box;
  }

  zoomedTo(zoom: number): Sight {
    return new Sight({ ...this.view, zoom }, this.viewport, this.place);
  }

  /** The view once it has scrolled by so many CSS pixels. */
  scrolledBy({ x, y }: Point): View {
    const { view, viewport } = this;
    return { ...view, ...screenToWorld(view, viewport, { x: viewport.width / 2 + x, y: viewport.height / 2 + y }) };
  }
}
