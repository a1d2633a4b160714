export { TiledCanvas, type TiledCanvasProps } from './core/react/TiledCanvas.js';
export { TileLayer, type TileLayerHandle, type TileLayerProps } from './core/react/TileLayer.js';
export { Group, type GroupProps } from './core/react/Group.js';
export { PaintLayer, type PaintLayerHandle, type PaintLayerProps } from './features/paint/PaintLayer.js';
export { Overlay, type OverlayProps } from './features/overlay/Overlay.js';
export { Controls, type ControlsProps } from './features/panels/Controls.js';
export { MiniMap, type MiniMapProps } from './features/panels/MiniMap.js';
export { ScaleBar, type ScaleBarProps } from './features/panels/ScaleBar.js';
export { Scrollbars, type ScrollbarsProps } from './features/panels/Scrollbars.js';
export { LoadingIndicator, type LoadingIndicatorProps } from './features/panels/LoadingIndicator.js';
export { StatsOverlay, type StatsOverlayProps } from './features/panels/StatsOverlay.js';
export { useFrame, useInvalidate, useTiledCanvas, useView } from './core/react/hooks.js';
export { useFrameStats } from './core/react/useFrameStats.js';
export { usePointerPan } from './core/react/usePointerPan.js';
export { useTool } from './core/react/useTool.js';
export { dziSource } from './core/sources/dzi.js';
export { imageSource } from './core/sources/image.js';
export { iiifSource, zoomifySource, type IiifOptions } from './core/sources/factories.js';
export { xyzSource, type XyzOptions } from './core/sources/xyz.js';
export { lonLatToWorld, worldToLonLat, type LonLat } from './core/sources/mercator.js';
export { recordPicture, type Picture } from './features/paint/picture/record.js';
export { TiledCanvasError, type TiledCanvasErrorCode } from './base/errors.js';

export type { FrameInfo } from './core/frame/frame.js';
export type { TiledCanvasHandle } from './core/engine/handle.js';
export type { ToolEvent, ToolOptions } from './core/input/tools/tool.js';
export type { LayerProps } from './core/frame/look.js';
export type { ChannelInfo, ChannelOptions, ColormapName, ImageInfo, SampleType } from './core/sources/imageInfo.js';
export type { Paint, PaintInfo } from './base/paintTile.js';
export type { CacheOptions } from './core/engine/options.js';
export type { FrameStats, Stats } from './core/engine/stats.js';
export type { ExportOptions } from './core/engine/export/toBlob.js';
export type { Point, Rect } from './geometry/rect.js';
export type { PanStep, View } from './geometry/view.js';
export type { PointerPanOptions } from './core/input/pan.js';
export type { GestureOptions } from './core/input/gestures.js';
export type {
  Pyramid,
  PyramidLevel,
  SourceContext,
  SourceInput,
  TileData,
  TileRequest,
  TileSource,
} from './core/sources/types.js';
