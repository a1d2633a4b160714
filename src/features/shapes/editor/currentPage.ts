import { sameKey } from '../../../base/key.js';
import type { Space } from '../../../core/contract/index.js';
import { isInClips, nest, outerRect, UNPLACED } from '../../../geometry/placement.js';
import { boxOf, type Point } from '../../../geometry/rect.js';
import { boundsOf, encode } from '../geometry/record.js';
import type { ShapesLayer } from '../layer/shapesLayer.js';
import type { Geometry, ShapeId } from '../types.js';

/** The page that a layer stands for: it shows one, and is clipped to it. */
const pageOf = (layer: ShapesLayer) => (layer.look.clips.length ? layer.styles.plane?.page : undefined);

/**
 * In a document each page has a layer of the same store, in units of its own. An editor works on one page at a time: the one
 * that it is on, or else the one that was last pressed or selected in.
 */
export class CurrentPage {
  private page: ShapeId | undefined;

  constructor(
    private readonly allLayers: () => ShapesLayer[],
    private readonly space: () => Space,
    private readonly middleOfView: () => Point,
  ) {}

  get isInDocument(): boolean {
    return this.allLayers().some((layer) => pageOf(layer) !== undefined);
  }

  /** Its page has scrolled far away, and has no layer now. */
  get hasGone(): boolean {
    return this.page !== undefined && !this.allLayers().some((layer) => layer.styles.plane?.page === this.page);
  }

  get layers(): ShapesLayer[] {
    const all = this.allLayers();
    const pages = all.filter((layer) => pageOf(layer) !== undefined);
    if (!pages.length) return all;
    const own = pages.find(({ look }) => sameKey(look.clips, this.space().clips));
    const page = pageOf(
      own ?? pages.find((layer) => pageOf(layer) === this.page) ?? this.layerAt(this.middleOfView()) ?? pages[0]!,
    );
    return all.filter((layer) => (pageOf(layer) ?? page) === page);
  }

  turnTo(page: ShapeId | undefined): void {
    if (page !== undefined && this.isInDocument) this.page = page;
  }

  turnToPoint(world = this.middleOfView()): void {
    const under = this.layerAt(world);
    this.turnTo(under && pageOf(under));
  }

  /** Whether some of a shape shows on the page. One that is moved right off it could never be found again. */
  shows(geometry: Geometry): boolean {
    const look = this.layers.findLast((layer) => pageOf(layer) !== undefined)?.look;
    if (!look) return true;
    const box = boundsOf(encode(geometry));
    return look.clips.every(({ degrees, box: clip }) => {
      const { left, top, right, bottom } = boxOf(outerRect(nest({ ...UNPLACED, rotation: -degrees }, look), box));
      return right > clip.left && left < clip.right && bottom > clip.top && top < clip.bottom;
    });
  }

  private layerAt(world: Point): ShapesLayer | undefined {
    return this.allLayers().findLast((layer) => pageOf(layer) !== undefined && isInClips(layer.look.clips, world));
  }
}
