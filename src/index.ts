export { TiledCanvas, type TiledCanvasProps } from './react/TiledCanvas.js';
export { TileLayer, type TileLayerHandle, type TileLayerProps } from './react/TileLayer.js';
export { PaintLayer, type PaintLayerHandle, type PaintLayerProps } from './features/paint/PaintLayer.js';
export { Overlay, type OverlayProps } from './features/overlay/Overlay.js';
export { Controls, type ControlsProps } from './features/panels/Controls.js';
export { MiniMap, type MiniMapProps } from './features/panels/MiniMap.js';
export { ScaleBar, type ScaleBarProps } from './features/panels/ScaleBar.js';
export { LoadingIndicator, type LoadingIndicatorProps } from './features/panels/LoadingIndicator.js';
export { StatsOverlay, type StatsOverlayProps } from './features/panels/StatsOverlay.js';
export { useFrame, useInvalidate, useTiledCanvas, useView } from './react/hooks.js';
export { useFrameStats, type FrameStats } from './react/useFrameStats.js';
export { usePointerPan } from './react/usePointerPan.js';
export { useTool } from './react/useTool.js';
export { dziSource } from './sources/dzi.js';
export { imageSource } from './sources/image.js';
export { iiifSource, zoomifySource, type IiifOptions } from './sources/factories.js';
export { xyzSource, type XyzOptions } from './sources/xyz.js';
export { lonLatToWorld, worldToLonLat, type LonLat } from './sources/mercator.js';
export { recordPicture, type Picture } from './features/paint/picture/record.js';
export { TiledCanvasError, type TiledCanvasErrorCode } from './base/errors.js';

export type { FrameInfo } from './engine/engine.js';
export type { TiledCanvasHandle } from './engine/handle.js';
export type { ToolEvent, ToolOptions } from './engine/tools/tool.js';
export type { LayerProps } from './frame/look.js';
export type { ChannelOptions, ColormapName } from './layers/measured.js';
export type { ChannelInfo, ImageInfo, SampleType } from './sources/imageInfo.js';
export type { Paint, PaintInfo } from './base/paintTile.js';
export type { CacheOptions } from './engine/options.js';
export type { Stats } from './engine/stats.js';
export type { ExportOptions } from './engine/export/toBlob.js';
export type { Point, Rect } from './geometry/rect.js';
export type { PanStep, View } from './geometry/view.js';
export type { PointerPanOptions } from './input/pan.js';
export type { GestureOptions } from './engine/gestures.js';
export type {
  Pyramid,
  PyramidLevel,
  SourceContext,
  SourceInput,
  TileData,
  TileRequest,
  TileSource,
} from './sources/types.js';
