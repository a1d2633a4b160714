import { orReport } from '../../../base/checks.js';
import { callApp, throwIfAborted, TiledCanvasError } from '../../../base/errors.js';
import { isBlob, isUrl } from '../../../base/files/file.js';
import { sameKey } from '../../../base/key.js';
import type { Painter } from '../../../base/paintTile.js';
import { FileSet, paintedTiles, type Content, type LayerHost, type LayerKind } from '../../../core/contract/index.js';
import { EVERYTHING, newBox, type Size } from '../../../geometry/rect.js';
import { boundsOf, lensOf, type Bounds, type MeshCamera } from '../camera.js';
import { checkMesh, type Mesh } from '../mesh.js';
import { readObj, type LoadedMesh, type ObjInput } from '../obj/loadObj.js';
import { MeshWorkers } from './workers.js';

export type MeshInput = ObjInput | Mesh;

export interface MeshPicture extends Size {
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

/** A layer whose tiles the rasteriser paints. */
export class ModelLayer implements LayerKind {
  readonly name = 'The model';
  private readonly extent = newBox();
  private host: LayerHost | undefined;
  private hasFailed = false;
  private opened: { mesh: Mesh; bounds: Bounds; workers: MeshWorkers } | undefined;
  private picture: MeshPicture | undefined;
  private painter: Painter | undefined;

  constructor(
    private source: MeshInput | undefined,
    private readonly events: ModelEvents,
  ) {}

  /** For a layer that was made with no source. The picture of the last mesh stays until that of this one is ready. */
  setMesh(mesh: Mesh): void {
    const { opened } = this;
    this.source = mesh;
    if (this.hasFailed) this.host?.reopen();
    else if (opened) orReport(() => this.show(checkMesh(mesh), opened.workers), undefined, this.events.onBadProp);
  }

  setPicture(picture: MeshPicture): void {
    if (sameKey(picture, this.picture)) return;
    this.picture = picture;
    Object.assign(this.extent, { right: picture.width, bottom: picture.height });
    this.aim();
  }

  async open(host: LayerHost): Promise<Content> {
    const { signal, context } = (this.host = host);
    this.hasFailed = false;
    // The effects that give it a mesh and a picture may be still to run.
    await Promise.resolve();
    const source = this.source!;
    let loaded: LoadedMesh | undefined;
    try {
      throwIfAborted(signal);
      const mesh = isMesh(source)
        ? checkMesh(source)
        : (loaded = await readObj(source, new FileSet({ signal }, context), { signal }));
      throwIfAborted(signal);
      const workers = new MeshWorkers();
      signal.addEventListener('abort', () => (workers.release(), (this.opened = this.painter = undefined)));
      this.show(mesh, workers);
    } catch (error) {
      this.hasFailed ||= !signal.aborted;
      throw error;
    }
    const { extent } = this;
    return {
      extent,
      maxZoom: Infinity,
      present: () => paintedTiles({ extent, swap: 'whole', painter: () => this.painter }),
      onShown: () => loaded && callApp(() => this.events.onLoad(loaded!)),
    };
  }

  private show(mesh: Mesh, workers: MeshWorkers): void {
    this.opened = { mesh, bounds: boundsOf(mesh.positions), workers };
    this.aim();
  }

  private aim(): void {
    const { opened, picture } = this;
    if (!opened || !picture) return;
    const { camera, ...shot } = picture;
    const lens =
      orReport(() => lensOf(camera, opened.bounds), null, this.events.onBadProp) ?? lensOf({}, opened.bounds);
    this.painter = opened.workers.painter(opened.mesh, { ...shot, lens });
    this.host?.changed(EVERYTHING);
  }
}
