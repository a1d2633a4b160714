export { MeshLayer, type MeshLayerProps } from './features/mesh/MeshLayer.js';
export { loadObj, type LoadedMesh, type LoadObjOptions } from './features/mesh/obj/loadObj.js';
export { rasterize, type RasterTarget } from './features/mesh/raster/rasterize.js';

export type { MeshCamera } from './features/mesh/camera.js';
export type { Material, Mesh } from './features/mesh/mesh.js';
