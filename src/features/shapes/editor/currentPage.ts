import { sameKey } from '../../../base/key.js';
import type { Space } from '../../../core/contract/index.js';
import { isInClips } from '../../../geometry/placement.js';
import type { Point } from '../../../geometry/rect.js';
import type { ShapesLayer } from '../layer/shapesLayer.js';
import type { ShapeId } from '../types.js';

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
    const page = pageOf(own ?? pages.find((layer) => pageOf(layer) === this.page) ?? pages.at(-1)!);
    return all.filter((layer) => (pageOf(layer) ?? page) === page);
  }

  turnTo(page: ShapeId | undefined): void {
    if (page !== undefined && this.isInDocument) this.page = page;
  }

  turnToPoint(world: Point): void {
    const under = this.allLayers().findLast(
      (layer) => pageOf(layer) !== undefined && isInClips(layer.look.clips, world),
    );
    this.turnTo(under && pageOf(under));
  }
}
