import { useCallback } from 'react';
import { renderRegion, type ExportRegion } from '../engine/export/renderRegion.js';
import { useEngine } from './context.js';

export type RenderRegion = (region: ExportRegion) => Promise<OffscreenCanvasRenderingContext2D>;

/** Gives a function that draws a part of the world from sharp tiles, and leaves the view alone. */
export function useRegionRenderer(): RenderRegion {
  const { engine } = useEngine('useRegionRenderer');
  return useCallback((region) => renderRegion(engine.exportHost, region), [engine]);
}
