import { limitPosition, limitView, limitZoom, type Limits } from '../../geometry/limits.js';
import { sameRect, type Rect, type Size } from '../../geometry/rect.js';
import {
  fitView,
  followStep,
  sameView,
  withoutResidue,
  type PanStep,
  type View,
  type Viewport,
} from '../../geometry/view.js';
import { ExtentWatch, type SceneExtent } from './extentWatch.js';
import { ViewStore } from './viewStore.js';

export interface CameraProps {
  view: Partial<View>;
  defaultView: Partial<View>;
  flip: boolean;
  minZoom: number | undefined;
  maxZoom: number | undefined;
  bounds: Rect | null | undefined;
}

/** A view still to be worked out: a fit of `rect` (or of everything), except for `fields`. */
export interface Framing {
  rect?: Rect | undefined;
  fields: Partial<View>;
  /** A fit was asked for. Otherwise the fit only stands in for a view that is not known yet. */
  isFit?: boolean;
}

/** What the camera does when the content or the canvas's size changes. */
type Aim =
  /** It has been moved, and stays where it is. */
  | { state: 'free'; framing?: undefined }
  /** It keeps to a framing, such as the first fit, until it is moved. */
  | { state: 'following'; framing: Framing }
  /** A move was asked for before every source had opened. It is worked out again as they do, and then told to the app. */
  | { state: 'deferred'; framing: Framing };

export interface CameraEvents {
  /** The view that is shown changed. */
  onShow(): void;
  /** The app should hear of this view. */
  onPropose(view: View): void;
  /** A picture of another size has replaced the last, so no move that was meant for that one holds. */
  onOtherPicture(): void;
}

/** Works out the view from the props, the content, the canvas's size and the moves that are asked for. */
export class Camera {
  viewport: Viewport = { width: 0, height: 0 };
  /** The view before anything was known of the canvas or its content. A server renders this. */
  readonly firstView: View;
  padding = 0;
  private readonly store: ViewStore;
  private props: CameraProps = {
    view: {},
    defaultView: {},
    flip: false,
    minZoom: undefined,
    maxZoom: undefined,
    bounds: undefined,
  };
  private readonly content = new ExtentWatch();
  /** The view has changed by itself, and the app has yet to hear of it. */
  private hasUnreportedChange = false;
  private aim: Aim;

  constructor(
    /** The `defaultView` that the picture now showing started from. */
    private usedDefaultView: Partial<View>,
    view: Partial<View>,
    private readonly events: CameraEvents,
  ) {
    this.store = new ViewStore(() => events.onShow());
    this.aim = { state: 'following', framing: { fields: usedDefaultView } };
    this.props = { ...this.props, view, defaultView: usedDefaultView };
    this.store.control(view);
    this.firstView = this.store.current = { ...this.store.current, ...usedDefaultView, ...view };
  }

  get view(): View {
    return this.store.current;
  }

  get base(): View {
    return this.store.base;
  }

  get hasContent(): boolean {
    return !!this.content.current.rect;
  }

  get controlled(): Partial<View> {
    return this.store.controlled;
  }

  get framing(): Framing | undefined {
    return this.aim.framing;
  }

  get wraps(): boolean {
    return this.content.inForce.wraps && !this.props.bounds;
  }

  get bounds(): Rect | null {
    return this.props.bounds ?? this.content.inForce.rect;
  }

  /** What the view is kept inside. Unlike `bounds`, there is none if the app has switched that off. */
  get limitingBounds(): Rect | null {
    return this.props.bounds === null ? null : this.bounds;
  }

  /** Whether enough is known to work out a fit. */
  get ready(): boolean {
    return this.viewport.width > 0 && (!!this.content.current.rect || !this.content.current.opening);
  }

  /** Gestures go on while one picture replaces another. */
  get canFollow(): boolean {
    return this.ready || (this.viewport.width > 0 && this.content.isReplacing && this.aim.state !== 'deferred');
  }

  isControlled(field: keyof View): boolean {
    return this.store.controlled[field] !== undefined;
  }

  private get limits(): Limits {
    const { minZoom, maxZoom } = this.props;
    const { viewport, padding, content } = this;
    return {
      viewport,
      bounds: viewport.width ? this.limitingBounds : null,
      endlessX: this.wraps,
      minZoom,
      maxZoom,
      contentMaxZoom: content.inForce.maxZoom,
      padding,
    };
  }

  /** Returns whether the app moved the view to somewhere of its own. */
  setProps(props: CameraProps): boolean {
    const old = this.props;
    const newView = !sameView(props.view, old.view);
    const newLimits =
      props.minZoom !== old.minZoom || props.maxZoom !== old.maxZoom || !sameRect(props.bounds, old.bounds);
    this.props = props;
    if (props.flip !== old.flip) this.viewport = { ...this.viewport, flip: props.flip };
    const echoed = newView ? this.store.control(props.view) : undefined;
    if (newView && !echoed && this.ready && this.aim.state === 'deferred') this.aim = { state: 'free' };
    // Free fields that waited for this zoom or rotation (see `follow`) move with it.
    const turned = echoed && (echoed.zoom !== this.view.zoom || echoed.rotation !== this.view.rotation);
    if (newView || newLimits) this.refresh(turned ? echoed : this.view);
    return newView && !echoed;
  }

  setViewport(viewport: Size): void {
    // A hidden canvas keeps its view.
    if (!viewport.width || !viewport.height) return;
    this.viewport = { ...viewport, flip: this.props.flip };
    this.refreshAndReport();
  }

  setExtent(extent: SceneExtent): void {
    const wasReplacing = this.content.isReplacing;
    const replacement = this.content.set(extent, this.props.bounds);
    // The picture that a deferred move was meant for has gone.
    if (this.content.isReplacing && !wasReplacing && this.viewport.width && this.aim.state === 'deferred')
      this.aim = { state: 'free' };
    const { state, framing } = this.aim;
    if (replacement === 'otherPicture') this.startAfresh();
    // One of the same size (another channel, a later date) keeps the place.
    if (replacement === 'samePlace' && state === 'deferred' && !framing.isFit)
      this.aim = { state, framing: { fields: { ...this.view, ...framing.fields } } };
    this.refreshAndReport();
    if (extent.rect && !extent.opening) this.usedDefaultView = this.props.defaultView;
  }

  private startAfresh(): void {
    const { defaultView } = this.props;
    // A `defaultView` is a place in one picture. It holds for the next only if the app gave a new one with it.
    const fields = sameView(defaultView, this.usedDefaultView) ? {} : defaultView;
    if (this.aim.state !== 'deferred') this.aim = { state: 'following', framing: { fields } };
    this.store.settle();
    this.events.onOtherPicture();
  }

  /** Gives a framing the angle that an interrupted move was turning to. */
  keepAngle(rotation: number): void {
    const { state, framing } = this.aim;
    if (state !== 'free') this.aim = { state, framing: { ...framing, fields: { rotation, ...framing.fields } } };
  }

  resolve({ rect, fields }: Framing): View {
    const target = rect ?? this.content.inForce.rect ?? this.props.bounds;
    const rotation = fields.rotation ?? this.base.rotation;
    const fitted = target && this.viewport.width ? fitView(target, this.viewport, rotation, this.padding) : this.base;
    return this.limit({ ...fitted, ...fields });
  }

  limit(view: View): View {
    return limitView(view, this.limits);
  }

  /** Goes to a framing, and keeps to it. */
  frame(framing: Framing): void {
    if (this.ready) this.propose(this.resolve(framing));
    this.aim = { state: this.ready ? 'following' : 'deferred', framing };
  }

  /** Goes to `fields`, of which the app has given `asked`. Until a picture has opened whole, the others are left to the fit. */
  set(fields: Partial<View>, asked = fields): void {
    const { state, framing } = this.aim;
    const { opening } = this.content.current;
    // What was asked of a picture that has gone does not hold for the next.
    const earlier = this.content.isReplacing && state !== 'deferred' ? { fields: {} } : framing;
    const controlled = earlier?.rect || state === 'deferred' ? {} : this.store.controlled;
    const isAdding = this.ready && this.content.hasSettled && !this.content.isReplacing;
    const kept = earlier && !isAdding ? { ...earlier.fields, ...controlled } : this.base;
    const aim = {
      state: 'deferred',
      framing: { ...earlier, fields: { ...kept, ...(this.ready ? asked : fields) } },
    } as const;
    // The layers that are open may be small, and their limits are no reason to forget where the app wanted to be.
    if (this.ready) this.propose(this.limit({ ...this.base, ...fields }));
    if (!this.ready || opening) this.aim = aim;
    if (!this.ready) this.store.show({ ...this.view, ...fields });
  }

  /** Where a step of a gesture would lead. */
  after(step: PanStep): View {
    const { base, limits, viewport } = this;
    const rotation = base.rotation + (viewport.flip ? -step.rotation : step.rotation);
    const zoom = limitZoom(withoutResidue(base.zoom * step.scale, base.zoom), rotation, limits);
    return limitPosition(followStep(base, viewport, step, zoom), limits);
  }

  /** Follows one step of a gesture. Returns whether that led anywhere. */
  follow(step: PanStep): boolean {
    if (!this.canFollow) return false;
    const next = this.after(step);
    // The new position only makes sense at the new zoom and angle, so it waits if those are the app's to grant.
    const granted = { ...next, ...this.store.controlled };
    const zoomsOrTurns = step.scale !== 1 || step.rotation !== 0;
    const needsTheApp = granted.zoom !== next.zoom || granted.rotation !== next.rotation;
    return this.propose(next, zoomsOrTurns && needsTheApp ? 'whenGranted' : 'now');
  }

  propose(view: View, shows: 'now' | 'whenGranted' = 'now'): boolean {
    if (sameView(view, this.base)) return false;
    this.aim = { state: 'free' };
    this.hasUnreportedChange = false;
    this.store.remember(view);
    if (shows === 'now') this.store.show(this.withControlled(view));
    this.events.onPropose(view);
    return true;
  }

  settle(): void {
    this.store.settle();
  }

  /** The free fields of `view`, kept in bounds for the controlled ones. */
  private withControlled(view: View): View {
    const { controlled } = this.store;
    const merged = { ...view, ...controlled };
    return controlled.zoom === undefined ? this.limit(merged) : limitPosition(merged, this.limits);
  }

  private refresh(from: View): boolean {
    if (!this.ready) return this.store.show(from);
    const { framing } = this.aim;
    const fields = { ...framing?.fields, ...this.store.controlled };
    return this.store.show(this.withControlled(framing ? this.resolve({ ...framing, fields }) : from));
  }

  private refreshAndReport(): void {
    const { state, framing } = this.aim;
    this.hasUnreportedChange = this.refresh(this.view) || this.hasUnreportedChange;
    // An app that echoes the view would hold on to the fit of whichever source opened first.
    if (!this.ready || this.content.current.opening) return;
    const asked = state === 'deferred' ? this.resolve(framing) : this.view;
    const hasNews = this.hasUnreportedChange || !sameView(asked, this.view);
    this.hasUnreportedChange = false;
    if (state === 'deferred') this.aim = { state: 'following', framing };
    if (!hasNews) return;
    this.store.settle();
    this.events.onPropose(asked);
  }
}
