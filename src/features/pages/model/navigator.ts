import type { Canvas, TiledCanvasHandle } from '../../../core/contract/index.js';
import type { Placement } from '../../../geometry/placement.js';
import { centreOf, type Point, type Rect } from '../../../geometry/rect.js';
import { looksSame, type View } from '../../../geometry/view.js';
import type { Book } from './book.js';
import { axesOf, centringOf, mainPageIn, roomIn, viewOf, zoomToFit, type Fit, type Insets } from './framing.js';
import type { Layout } from './layout.js';
import { Sight } from './sight.js';

export interface NavigatorHost {
  readonly canvas: Canvas;
  readonly handle: TiledCanvasHandle;
  readonly book: Book;
  readonly layout: Layout;
  /** Where the layout lies in the world. */
  readonly place: Placement;
  readonly insets: Insets;
}

/** What a reader was looking at. */
interface Bookmark {
  sight: Sight;
  layout: Layout;
  insets: Insets;
}

/** Moves the view through a document, knows which page it is on, and keeps the reader's place when anything else changes. */
export class Navigator {
  private hasStarted = false;
  /** The row that was fitted, and the zoom that it took. The fit lapses when the zoom is changed. */
  private fitted: { fit: Fit; row: Rect; zoom: number; isGuess: boolean } | undefined;
  private last: Bookmark | undefined;
  /** While the view is this one, `page` is the page that was asked for, whatever else shows. */
  private pinned: View | undefined;
  /** An app that controls the view has yet to answer the last move, for as long as the view is this one. */
  private unanswered: View | undefined;
  /** What was asked for before the canvas had a size. */
  private firstPart: Rect | undefined;

  constructor(
    private readonly host: NavigatorHost,
    public page: number,
    private firstFit: Fit,
    /** The app may have asked for a view of its own to start with. */
    private readonly heedsFraming: boolean,
  ) {}

  get sight(): Sight {
    const { canvas, place } = this.host;
    return new Sight(canvas.camera.base, canvas.camera.viewport, place);
  }

  get fit(): Fit | undefined {
    return this.fitAt(this.host.canvas.camera.base.zoom);
  }

  /** The view has not left the place that it was last taken to. */
  get isPinned(): boolean {
    const { base } = this.host.canvas.camera;
    return base === this.unanswered || (!!this.pinned && looksSame(this.pinned, base));
  }

  /** Catches up with the view, the canvas's size and the layout. It is cheap, and must run after each change of those. */
  update(): void {
    const { canvas, layout, insets } = this.host;
    const { last } = this;
    if (!canvas.camera.ready) return;
    if (!this.hasStarted) return this.start();
    const isResized = last!.sight.viewport !== canvas.camera.viewport || last!.insets !== insets;
    // The fitted page may have had a guessed size.
    const isMisfit = this.fitted!.isGuess && this.host.book.isMeasured(this.page) && last!.layout !== layout;
    if (last!.layout.options !== layout.options || isResized || isMisfit) this.keepPlace(last!);
    else if (last!.layout !== layout) this.holdStill(last!);
    else this.follow();
  }

  /** Notes where a move has led. It makes none, so it may be called whenever the view changes. */
  follow(): void {
    const { sight, last } = this;
    const { layout, insets } = this.host;
    // The camera is only making room for a change that `update` has yet to see.
    if (last?.sight.viewport !== sight.viewport || last.layout !== layout || last.insets !== insets) return;
    if (sight.view === this.unanswered) return;
    if (!this.isPinned) this.page = mainPageIn(sight.visible, layout, this.page);
    this.last = { sight, layout, insets };
  }

  show(index: number, part?: Rect): void {
    this.update();
    this.page = index;
    this.firstPart = part;
    if (this.hasStarted) this.move(this.viewOf(index, part, this.sight), 'move');
  }

  fitTo(fit: Fit): void {
    this.update();
    this.firstFit = fit;
    if (!this.hasStarted) return;
    const sight = this.refit(fit, this.host.layout.rowRect(this.page));
    this.move(fit === 'page' ? this.viewOf(this.page, undefined, sight) : this.placeIn(sight, this.last!), 'move');
  }

  private start(): void {
    const { canvas, layout } = this.host;
    const { framing, controlled } = canvas.camera;
    const fields = this.heedsFraming ? { ...framing?.fields, ...controlled } : {};
    const isFit = this.heedsFraming && !!framing?.isFit;
    const sight = this.refit(this.firstFit, layout.rowRect(this.page));
    const zoomed = sight.zoomedTo(fields.zoom ?? sight.view.zoom);
    this.hasStarted = true;
    this.move(isFit ? canvas.camera.base : { ...this.viewOf(this.page, this.firstPart, zoomed), ...fields }, 'adjust');
    if (isFit || (fields.x ?? fields.y) !== undefined) this.pinned = undefined;
    this.follow();
  }

  private fitAt(zoom: number): Fit | undefined {
    return this.fitted && Math.abs(zoom / this.fitted.zoom - 1) < 1e-6 ? this.fitted.fit : undefined;
  }

  private refit(fit: Fit, row: Rect): Sight {
    const { sight } = this;
    const { canvas, layout, insets } = this.host;
    const wanted = zoomToFit(fit, row, sight, layout, roomIn(sight, insets));
    const { zoom } = canvas.camera.limit({ ...sight.view, zoom: wanted });
    this.fitted = { fit, row, zoom, isGuess: !this.host.book.isMeasured(this.page) };
    return sight.zoomedTo(zoom);
  }

  private viewOf(index: number, part: Rect | undefined, sight: Sight): View {
    return viewOf(index, part, sight, this.host.layout, roomIn(sight, this.host.insets));
  }

  /** The canvas has another size, or the pages another arrangement. */
  private keepPlace(last: Bookmark): void {
    const { layout } = this.host;
    const fit = this.fitAt(last.sight.view.zoom);
    const isRearranged = last.layout.options !== layout.options;
    // A row of pages is fitted by their height, so a fit that the reader never chose changes with the layout.
    const hasTurned = !!last.layout.direction.x !== !!layout.direction.x;
    const next = fit && hasTurned ? (layout.direction.x ? 'page' : 'width') : fit;
    const row = isRearranged || this.fitted!.isGuess ? layout.rowRect(this.page) : this.fitted!.row;
    const sight = next ? this.refit(next, row) : this.sight.zoomedTo(last.sight.view.zoom);
    this.move(hasTurned ? this.viewOf(this.page, undefined, sight) : this.placeIn(sight, last), 'adjust');
  }

  /** The view that has at its top what `last` had there. A row of pages keeps its middle. */
  private placeIn(sight: Sight, last: Bookmark): View {
    const { layout, insets } = this.host;
    const { along, across } = axesOf(sight, layout);
    const markOn = (one: Sight, covered: Insets): Point => {
      const { left, right, bottom } = roomIn(one, covered);
      return { x: (left + right) / 2, y: along === 'y' ? 0 : bottom / 2 };
    };
    const [was, now] = [last.layout.rectOf(this.page), layout.rectOf(this.page)];
    const seen = last.sight.fromScreen(markOn(last.sight, last.insets));
    const [at, mark] = [
      sight.toScreen({ x: seen.x - was.x + now.x, y: seen.y - was.y + now.y }),
      markOn(sight, insets),
    ];
    const scroll = { x: at.x - mark.x, y: at.y - mark.y };
    scroll[across] = centringOf(this.page, sight, layout, roomIn(sight, insets)) ?? scroll[across];
    return sight.scrolledBy(scroll);
  }

  /** Some page has been measured. The start of the current one stays where it is on screen. */
  private holdStill(last: Bookmark): void {
    const { layout } = this.host;
    const startIn = (one: Layout): Point => {
      const rect = one.rectOf(this.page);
      const { x, y } = centreOf(rect);
      return { x: x - (one.direction.x * rect.width) / 2, y: y - (one.direction.y * rect.height) / 2 };
    };
    const [from, to] = [last.sight.toScreen(startIn(last.layout)), last.sight.toScreen(startIn(layout))];
    this.move(last.sight.scrolledBy({ x: to.x - from.x, y: to.y - from.y }), 'adjust');
  }

  private move(view: View, how: 'move' | 'adjust'): void {
    const { canvas, handle, layout, insets, place } = this.host;
    const { viewport } = canvas.camera;
    // Noted first, since the move calls `follow`, and an app that controls the view answers later.
    this.pinned = canvas.camera.limit(view);
    this.last = { sight: new Sight(this.pinned, viewport, place), layout, insets };
    if (how === 'move') handle.setView(view);
    else canvas.adjustView(view);
    const { view: shown } = canvas.camera;
    this.unanswered = looksSame(shown, this.pinned) ? undefined : shown;
  }
}
