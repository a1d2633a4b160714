import { useMemo } from 'react';
import { orReport, positive } from '../../base/checks.js';
import { isUrl } from '../../base/files/file.js';
import {
  useBrowserLayoutEffect,
  useCanvas,
  useLatest,
  useLayer,
  useStable,
  type LayerProps,
} from '../../core/contract/index.js';
import type { MeshCamera } from './camera.js';
import { isMesh, ModelLayer, type MeshInput } from './layer/modelLayer.js';
import type { LoadedMesh } from './obj/loadObj.js';

export interface MeshLayerProps extends Omit<LayerProps, 'rotation'>, MeshCamera {
  /** The model: an OBJ file’s URL, `File` or text, or a mesh. To change a mesh’s shape, give new arrays. */
  source: MeshInput | null | undefined;
  /** The width of the model’s picture, in world units. @default 1024 */
  width?: number | undefined;
  /** The height of the model’s picture, in world units. @default the width */
  height?: number | undefined;
  /** Smooths edges with four samples to a pixel, at about four times the work. @default false */
  antialias?: boolean | undefined;
  /** Called with the mesh when an OBJ file has been read. Without it, the file’s `warnings` go to the console. */
  onLoad?: ((mesh: LoadedMesh) => void) | undefined;
}

const DEFAULT_SIDE = 1024;

const warn = ({ warnings }: LoadedMesh) => warnings.forEach((warning) => console.warn(warning));

/** A source in a form that is equal for equal sources. A list of files may be live, and change under us. */
const settled = (source: MeshInput): MeshInput =>
  isUrl(source)
    ? String(source)
    : typeof source === 'object' && Symbol.iterator in source && !ArrayBuffer.isView(source)
      ? [...source]
      : source;

function ShownMesh(props: MeshLayerProps & { source: MeshInput }) {
  const { rotation, position, target, up, fov, near, light, ambient, cull, shading, antialias = false } = props;
  const { reportOnce } = useCanvas('<MeshLayer>');
  const source = useStable(settled(props.source));
  const onLoad = useLatest(props.onLoad ?? warn);
  const file = isMesh(source) ? undefined : source;
  const layer = useMemo(
    () => new ModelLayer(file, { onLoad: (mesh) => onLoad.current(mesh), onBadProp: reportOnce }),
    [file, onLoad, reportOnce],
  );
  useBrowserLayoutEffect(() => {
    if (isMesh(source)) layer.setMesh(source);
  }, [layer, source]);
  useBrowserLayoutEffect(() => {
    const side = (name: 'width' | 'height', fallback: number) =>
      orReport(() => positive(name, props[name] ?? fallback), fallback, reportOnce);
    const width = side('width', DEFAULT_SIDE);
    const camera = { rotation, position, target, up, fov, near, light, ambient, cull, shading };
    layer.setPicture({ width, height: side('height', width), antialias, camera });
  });
  // Its `rotation` turns the model, and so does not turn the picture too.
  return useLayer('<MeshLayer>', layer, { ...props, rotation: 0 }).marker;
}

/** A picture of a 3D model, rendered tile by tile in workers, so that it is sharp at any zoom. */
export function MeshLayer({ source, ...props }: MeshLayerProps) {
  return source ? <ShownMesh source={source} {...props} /> : null;
}
