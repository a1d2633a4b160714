import { listen } from '../../base/element.js';
import { callApp } from '../../base/errors.js';
import { localPoint } from '../../base/localPoint.js';
import { Signal } from '../../base/signal.js';
import type { Point } from '../../geometry/rect.js';
import { screenToWorld } from '../../geometry/view.js';
import { Camera } from '../camera/camera.js';
import type { LayerKind } from '../contract/layers.js';
import { Frame, type FrameInfo } from '../frame/frame.js';
import type { Renderer } from '../frame/renderer.js';
import { Arbiter } from '../input/tools/arbiter.js';
import { Scene } from './scene.js';

/** A layer's component, as far as pointing goes. */
export interface PickClient<Id> {
  kind: LayerKind<Id> | null;
  /** Whether what was pressed is still there when it is let go. */
  has: (id: Id) => boolean;
  onClick?: ((id: Id, event: MouseEvent) => void) | undefined;
  onHover?: ((id: Id | null) => void) | undefined;
}

/** What picking needs of its canvas. */
export interface PickerHost {
  arbiter: Arbiter;
  scene: Scene;
  camera: Camera;
  compositor: { readonly frame: Frame; readonly renderer: Renderer | null };
  afterDraw: Signal<FrameInfo>;
}

/** Gives a layer's component as it is now. It outlasts a change of content, and so does a hover. */
type Client<Id = unknown> = () => PickClient<Id>;

interface Hit {
  client: Client;
  id: unknown;
}

/** How far a click may be from its press. */
const SLACK_PIXELS = 10;

/** Tells one canvas's layers of hovers and clicks. Only the topmost layer with something there hears. */
class Picker {
  readonly clients = new Set<Client>();
  readonly stop: () => void;
  private hovered: Hit | undefined;
  private pressed: (Point & { hit: Hit | undefined }) | undefined;

  constructor(
    private readonly host: PickerHost,
    private readonly root: HTMLElement,
  ) {
    const { arbiter } = host;
    const stops = [
      host.afterDraw.subscribe(() => arbiter.hover && this.hover()),
      arbiter.hovered.subscribe(() => this.hover()),
      listen(root, {
        pointerdown: (event: PointerEvent) => {
          const point = this.onPicture(event);
          this.pressed = point && { ...point, hit: this.hitAt(point, event.pointerType === 'touch') };
        },
        click: (event: MouseEvent) => this.click(event),
      }),
    ];
    this.stop = () => stops.forEach((stop) => stop());
  }

  remove(client: Client): void {
    if (this.hovered?.client === client) {
      this.setCursor('');
      this.hovered = undefined;
      callApp(client().onHover, null);
    }
    this.clients.delete(client);
    this.hover();
  }

  /** It goes to what was pressed, and not to something that has come since, such as from the canvas's `onTap`. */
  private click(event: MouseEvent): void {
    const { pressed } = this;
    const point = this.onPicture(event);
    this.pressed = undefined;
    if (!point || event.defaultPrevented || (pressed && this.host.arbiter.wasClaimed)) return;
    if (pressed && Math.hypot(point.x - pressed.x, point.y - pressed.y) > SLACK_PIXELS) return;
    const hit = pressed ? pressed.hit : this.hitAt(point);
    if (!hit || !this.clients.has(hit.client)) return;
    const { has, onClick } = hit.client();
    if (has(hit.id)) callApp(onClick, hit.id, event);
  }

  private hover(): void {
    const { hovered: last } = this;
    const { hover, cursor } = this.host.arbiter;
    const hit = (this.hovered = this.hitAt(hover && this.isOnPicture(hover.target) ? hover.screen : undefined));
    if (hit?.client === last?.client && hit?.id === last?.id) return;
    this.setCursor(hit?.client().onClick && !cursor ? 'pointer' : '');
    if (last && last.client !== hit?.client) callApp(last.client().onHover, null);
    if (hit) callApp(hit.client().onHover, hit.id);
  }

  private setCursor(cursor: string): void {
    const canvas = this.host.compositor.renderer?.canvas;
    if (canvas) canvas.style.cursor = cursor;
  }

  /** Where an event is, unless it is on an overlay or a control. */
  private onPicture(event: MouseEvent): Point | undefined {
    return this.isOnPicture(event.composedPath()[0]) ? localPoint(this.root, event) : undefined;
  }

  private isOnPicture(target: EventTarget | undefined): boolean {
    const isSeeThrough =
      (target as Partial<Element> | undefined)?.closest?.('[data-on-picture]')?.parentNode === this.root;
    if (isSeeThrough) return !(target as Element).closest('a');
    return target === this.root || !!this.root.firstElementChild?.contains(target as Node);
  }

  private hitAt(point: Point | undefined, isFinger = false): Hit | undefined {
    const { scene, camera, compositor } = this.host;
    if (!point) return undefined;
    const { width, height } = camera.viewport;
    // A captured pointer may be let go outside.
    if (point.x < 0 || point.y < 0 || point.x > width || point.y > height) return undefined;
    const world = screenToWorld(compositor.frame.view, camera.viewport, point);
    const clients = [...this.clients];
    for (const layer of scene.layers.toReversed()) {
      const client = clients.find((one) => one().kind === layer.kind);
      if (!client) continue;
      const id = layer.pick(world, compositor.frame.view, isFinger);
      if (id !== undefined) return { client, id };
    }
    return undefined;
  }
}

const pickers = /* @__PURE__ */ new WeakMap<HTMLElement, Picker>();

/** Returns what stops it. */
export function watchPicks<Id>(root: HTMLElement, host: PickerHost, own: Client<Id>): () => void {
  const client = own as Client;
  const picker = pickers.get(root) ?? new Picker(host, root);
  pickers.set(root, picker);
  picker.clients.add(client);
  return () => {
    picker.remove(client);
    if (picker.clients.size) return;
    picker.stop();
    pickers.delete(root);
  };
}
