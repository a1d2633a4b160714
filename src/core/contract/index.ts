// All that a feature may use of the core. It is internal, so that it can change.
// Read the three files of interfaces first. docs/architecture.md has a worked example.

export type * from './layers.js';
export type * from './pictures.js';
export type * from './canvas.js';

// The four ways to show content.
export { drawing } from '../scene/presenters/drawing.js';
export { group } from '../scene/presenters/group.js';
export { paintedTiles } from '../scene/presenters/paintedTiles.js';
export { valueTiles } from '../scene/presenters/valueTiles.js';
export type { Presentation, ShownTiles } from '../tiles/presenter.js';

// For components.
export { Group } from '../react/Group.js';
export { TiledCanvas, type TiledCanvasProps } from '../react/TiledCanvas.js';
export {
  useBrowserLayoutEffect,
  useCanvas,
  useCanvasIfAny,
  useKeyed,
  useLatest,
  useSpace,
  useStable,
} from '../react/context.js';
export { useDrawnView, useTiledCanvas } from '../react/hooks.js';
export { useFrameStats } from '../react/useFrameStats.js';
export { useLasting } from '../react/useLasting.js';
export { useLayer, usePicks } from '../react/useLayer.js';
export { usePointerPan } from '../react/usePointerPan.js';
export { useRegionRenderer, type RenderRegion } from '../react/useRegionRenderer.js';
export { useGrip, useTool } from '../react/useTool.js';
export { actInTests } from '../react/act.js';
export type { TiledCanvasHandle } from '../engine/handle.js';
export type { ToolEvent, ToolOptions } from '../input/tools/tool.js';

// Where and how a layer shows.
export { Frame } from '../frame/frame.js';
export { BLENDS, isVisible, PLAIN_LOOK, type Blend, type LayerProps, type Look, type Space } from '../frame/look.js';
export { Pose } from '../frame/pose.js';

// For drawing with the renderer's own context, or on a 2D canvas over it.
export type { Drawing, SlotStore, WebglTarget } from '../frame/drawing.js';
export { OPERATIONS } from '../render/canvas2d/context.js';
export { clipShader, clipUniforms } from '../render/webgl/clip.js';
export { LiveCanvas } from '../render/liveCanvas.js';
// These two are kept out of the declarations, which would otherwise bring twgl.js's into every app that checks them.
/** @internal */
export { createArrayTexture, uploadLayer } from '../render/webgl/arrayTexture.js';
/** @internal */
export { bindProgram, compileProgram, type Shaders } from '../render/webgl/program.js';

// For sources, and for reading files.
export { baseName, decodePixels, FileSet, type Files, type LoadOptions } from '../loading/files.js';
export { isWorthRetrying } from '../loading/net/fileLoader.js';
export { SourceLayer } from '../scene/sourceLayer.js';
export { toTileSource } from '../sources/auto.js';
export { decodeTileBlob, reportIn, withSignal } from '../sources/context.js';
export { iiifSource } from '../sources/factories.js';
export { fetchBytes, type BytesOptions } from '../sources/fetchBytes.js';
export type {
  ChannelInfo,
  ChannelOptions,
  ColormapName,
  Display,
  ImageInfo,
  Plane,
  SampleType,
} from '../sources/imageInfo.js';
export { rectBetween } from '../sources/mercator.js';
export { RangeReader } from '../sources/ranges.js';
export { findSvgRoot, openSvg } from '../sources/svg.js';
export type { Pyramid, PyramidLevel, SourceContext, SourceInput, TileRequest, TileSource } from '../sources/types.js';
export { mapLevels } from '../sources/xyz.js';
