import { orReport } from '../../../base/checks.js';
import { callApp, type TiledCanvasError } from '../../../base/errors.js';
import { sameKey } from '../../../base/key.js';
import { canDraw } from '../../../base/simulated.js';
import type { Size } from '../../../geometry/rect.js';
import type { LayerHost } from '../../../core/scene/layer.js';
import { isBlob, isUrl } from '../../../base/files/file.js';
import { FileSet } from '../../../core/loading/files.js';
import { PaintedLayer } from '../../paint/paintedLayer.js';
import { createSourceContext } from '../../../core/sources/context.js';
import { boundsOf, lensOf, type Bounds, type MeshCamera } from '../camera.js';
import { checkMesh, type Mesh } from '../mesh.js';
import { readObj, type LoadedMesh, type ObjInput } from '../obj/loadObj.js';
import { WholeUpdates } from './wholeUpdates.js';
import { MeshWorkers } from './workers.js';

export type MeshInput = ObjInput | Mesh;

export interface Framing extends Size {
  camera: MeshCamera;
  antialias: boolean;
}

export interface ModelEvents {
  onLoad(mesh: LoadedMesh): void;
  onBadProp: (error: TiledCanvasError) => void;
}

/** What is no kind of file is taken for one, and then checked. */
export const isMesh = (input: MeshInput): input is Mesh =>
  typeof input === 'object' &&
  !isUrl(input) &&
  !isBlob(input) &&
  !(Symbol.iterator in input) &&
  !('byteLength' in input);

/** A painted layer whose painter is the rasteriser. */
export class ModelLayer extends PaintedLayer {
  override opening = true;
  private workers: MeshWorkers | undefined;
  private model: { mesh: Mesh; bounds: Bounds } | undefined;
  private framing: Framing | undefined;

  constructor(
    private source: MeshInput | undefined,
    private readonly events: ModelEvents,
  ) {
    super(WholeUpdates);
  }

  /** For a layer that was made with no source. The picture of the last mesh stays until that of this one is ready. */
  setMesh(mesh: Mesh): void {
    this.source = mesh;
    if (!this.host || (this.opening && !this.presenter)) return;
    if (this.error) this.reopen();
    else orReport(() => this.show(checkMesh(mesh)), undefined, this.events.onBadProp);
  }

  setFraming(framing: Framing): void {
    const last = this.framing;
    if (sameKey(framing, last)) return;
    this.framing = framing;
    if (framing.width !== last?.width || framing.height !== last.height) this.setSize(framing);
    this.aim();
  }

  override detach(): void {
    super.detach();
    this.workers?.release();
    this.workers = this.model = undefined;
    this.setPainter(undefined);
    this.opening = true;
  }

  protected override open(host: LayerHost): void {
    let loaded: LoadedMesh | undefined;
    const read = async (signal: AbortSignal) => {
      const source = this.source!;
      const files = new FileSet({ signal }, createSourceContext(host.loader, signal));
      const mesh = isMesh(source) ? checkMesh(source) : (loaded = await readObj(source, files, { signal }));
      if (signal.aborted) return;
      this.show(mesh);
      super.open(host);
    };
    this.openLater('The model', read, () => loaded && callApp(() => this.events.onLoad(loaded!)));
  }

  private show(mesh: Mesh): void {
    if (!canDraw()) return;
    this.workers ??= new MeshWorkers();
    this.model = { mesh, bounds: boundsOf(mesh.positions) };
    this.aim();
  }

  private aim(): void {
    const { model, framing } = this;
    if (!model || !framing) return;
    const { camera, ...shot } = framing;
    const lens = orReport(() => lensOf(camera, model.bounds), null, this.events.onBadProp) ?? lensOf({}, model.bounds);
    this.setPainter(this.workers!.painter(model.mesh, { ...shot, lens }));
    this.invalidate();
  }
}
