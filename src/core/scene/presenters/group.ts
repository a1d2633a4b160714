import { ignore, type TiledCanvasError } from '../../../base/errors.js';
import { sameKey } from '../../../base/key.js';
import { boxOf, EVERYTHING, intersect, isEmpty, rectOf, rectsMeet, type Rect } from '../../../geometry/rect.js';
import type { LayerHost, LayerKind } from '../../contract/layers.js';
import type { Fill, GroupChild, GroupScene, GroupSpec } from '../../contract/pictures.js';
import type { DrawList } from '../../frame/drawList.js';
import { isVisible, placeLook, PLAIN_LOOK, WORLD, type Look } from '../../frame/look.js';
import { loaderIn } from '../../sources/context.js';
import { LayerView } from '../../tiles/layerView.js';
import { isReady } from '../../tiles/occlusion.js';
import { NO_TILES, type PoolScreen, type Presentation, type Presenter } from '../../tiles/presenter.js';
import { QuadWriter } from '../../tiles/quads.js';
import type { TileSet } from '../../tiles/tileSet.js';
import { Layer, type SceneHost } from '../layer.js';

const NOTHING: GroupScene = { beneath: [], children: [], above: [] };

/** Content fills its place if it falls short by no more than rounding its size would. */
const FILLS = 0.995;

/** One open child. */
class Member {
  readonly layer: Layer;
  look = PLAIN_LOOK;
  sets = NO_TILES;
  isInView = false;
  private fillsItsPlace = false;
  private placedFor: { look: Look; child: GroupChild } | undefined;

  constructor(kind: LayerKind) {
    this.layer = new Layer(kind);
  }

  get isComplete(): boolean {
    return !!this.sets[0]?.allVisibleAre(isReady);
  }

  /** Nothing beneath it shows in this frame. */
  get isSolid(): boolean {
    return this.fillsItsPlace && !!this.sets[0]?.opaque && this.isComplete;
  }

  get error(): TiledCanvasError | undefined {
    return this.layer.error ?? this.sets[0]?.missingTile?.error ?? undefined;
  }

  place(look: Look, child: GroupChild): readonly TileSet[] {
    const { presenter } = this.layer;
    if (!presenter) return (this.sets = NO_TILES);
    if (this.placedFor?.look !== look || !sameKey(this.placedFor.child, child)) this.fit(look, child);
    return (this.sets = presenter.place(this.look));
  }

  private fit(look: Look, child: GroupChild): void {
    const { rect, crop } = child;
    const part = crop ?? rectOf(this.layer.content!.extent!);
    const [across, down] = [rect.width / part.width, rect.height / part.height];
    const scale = Math.min(across, down);
    const x = rect.x + rect.width / 2 - (part.x + part.width / 2) * scale;
    const y = rect.y + rect.height / 2 - (part.y + part.height / 2) * scale;
    const clip = crop ? { ...crop, x: x + crop.x * scale, y: y + crop.y * scale } : null;
    if (clip) Object.assign(clip, { width: clip.width * scale, height: clip.height * scale });
    const given = { ...look, x, y, scale, rotation: 0, flip: false, clip };
    this.look = placeLook(given, { ...look, lazyRect: null }, WORLD);
    this.fillsItsPlace = scale > FILLS * Math.max(across, down);
    this.placedFor = { look, child };
  }
}

class GroupPresenter implements Presenter {
  private readonly view: LayerView;
  private readonly writer: QuadWriter;
  private readonly members = new Map<LayerKind, Member>();
  private scene = NOTHING;

  constructor(
    private readonly spec: GroupSpec,
    private readonly screen: SceneHost,
  ) {
    this.view = new LayerView(screen.frame, EVERYTHING);
    this.writer = new QuadWriter(this.view);
  }

  get isOpening(): boolean {
    return (
      this.spec.isLoading || [...this.members.values()].some((one) => one.isInView && one.layer.state === 'opening')
    );
  }

  place(look: Look): readonly TileSet[] {
    const { view, members, spec } = this;
    view.place(look);
    const visible = rectOf(view.visible);
    this.scene = isVisible(look) && view.inView ? spec.arrange(visible, view.scale) : NOTHING;
    const { children } = this.scene;
    const kept = new Set(children.map(({ kind }) => kind));
    for (const [kind, { layer }] of members) if (!kept.has(kind) && members.delete(kind)) layer.close();
    return children.flatMap((child) => this.placeChild(child, look, visible));
  }

  draw(list: DrawList, look: Look): void {
    const { beneath, children, above } = this.scene;
    const isBare = ({ hiddenBy }: Fill) => !hiddenBy || !this.members.get(hiddenBy)?.isSolid;
    this.fill(list, beneath.filter(isBare), look);
    for (const { kind, until } of children) {
      const member = this.members.get(kind)!;
      if (until && this.members.get(until)?.isComplete) continue;
      if (member.sets.length) member.layer.presenter?.draw(list, member.look);
      if (member.error) this.spec.onFailed(kind, member.error);
    }
    this.fill(list, above, PLAIN_LOOK);
  }

  changed(): void {
    this.screen.requestFrame('both');
  }

  dispose(): void {
    for (const { layer } of this.members.values()) layer.close();
    this.members.clear();
  }

  private placeChild(child: GroupChild, look: Look, visible: Rect): readonly TileSet[] {
    const { members } = this;
    const member = members.get(child.kind) ?? members.set(child.kind, new Member(child.kind)).get(child.kind)!;
    member.isInView = rectsMeet(child.rect, visible);
    member.layer.open(this.screen);
    return member.place(look, child);
  }

  private fill(list: DrawList, fills: readonly Fill[], look: Look): void {
    if (!fills.length) return;
    this.writer.begin(list, look);
    for (const { rect, colour } of fills) {
      // Cut to the view, since a GPU works in single precision.
      const box = intersect(boxOf(rect), this.view.visible);
      if (!isEmpty(box)) this.writer.fill(box, colour, 1);
    }
  }
}

/** `host` is that of the layer which holds the group. The children download through it. */
export const group =
  (host: LayerHost, spec: GroupSpec): Presentation =>
  (screen: PoolScreen) =>
    new GroupPresenter(spec, {
      frame: screen.frame,
      isLive: screen.isLive,
      store: screen.store,
      placeholder: null,
      loader: loaderIn(host.context),
      inAct: host.inAct,
      onLayerChange: () => screen.requestFrame('both'),
      onContentChange: ignore,
      requestFrame: (outdated) => screen.requestFrame(outdated),
      report: (error) => screen.report(error),
    });
