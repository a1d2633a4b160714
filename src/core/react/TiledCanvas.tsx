import { forwardRef, useImperativeHandle, useRef, useState } from 'react';
import type { CSSProperties, HTMLAttributes } from 'react';
import { findPlatform } from '../../base/platform.js';
import { Engine, engines } from '../engine/engine.js';
import type { TiledCanvasHandle } from '../engine/handle.js';
import type { EngineOptions } from '../engine/options.js';
import { WORLD } from '../frame/look.js';
import type { GestureOptions } from '../input/gestures.js';
import type { SourceInput } from '../sources/types.js';
import { actInTests } from './act.js';
import { CanvasContext, SpaceContext, useBrowserLayoutEffect, type EngineAndHandle } from './context.js';
import { DebugOverlay } from './DebugOverlay.js';
import { Notices } from './Notices.js';
import { TileLayer } from './TileLayer.js';
import { useGestures } from './useGestures.js';
import { useLasting } from './useLasting.js';

export interface TiledCanvasProps extends EngineOptions, Omit<HTMLAttributes<HTMLDivElement>, keyof EngineOptions> {
  /** The picture to show: a URL, a `File` or `Blob`, or a `TileSource`. Its format is detected from its content. */
  source?: SourceInput | null | undefined;
  /** When `source` changes, goes on showing the old picture until the new one is sharp. @default false */
  keepPrevious?: boolean | undefined;
  /** Chooses which gestures move the view. `false` turns them all off. @default true */
  gestures?: GestureOptions | boolean | undefined;
  /** A CSS colour to show behind the picture. @default transparent */
  background?: string | undefined;
}

const rootStyle: CSSProperties = {
  position: 'relative',
  width: '100%',
  height: '100%',
  overflow: 'hidden',
  isolation: 'isolate',
};
// Below any child, positioned or not. On iOS, a long press would select it.
const pictureStyle: CSSProperties = { position: 'absolute', inset: 0, zIndex: -1, WebkitUserSelect: 'none' };

function createCanvas(options: EngineOptions): EngineAndHandle {
  const engine = new Engine(options, findPlatform(), actInTests);
  const handle = engine.createHandle();
  engines.set(handle, engine);
  return { engine, handle };
}

/** A pannable, zoomable, tiled canvas. It is a `div` that fills its parent, and takes a `div`'s props too. */
export const TiledCanvas = /* @__PURE__ */ forwardRef<TiledCanvasHandle, TiledCanvasProps>(
  function TiledCanvas(props, ref) {
    const { source, keepPrevious, flip, gestures = true, background, style, children, ...rest } = props;
    const { view, defaultView, minZoom, maxZoom, bounds, cache, renderer, placeholder, request, debug, ...others } =
      rest;
    const { onViewChange, onError, onIdle, onTap, onMoveStart, onMoveEnd, ...divProps } = others;
    const root = useRef<HTMLDivElement>(null);
    const picture = useRef<HTMLDivElement>(null);
    const [canvas] = useState(() => createCanvas(props));
    const { engine } = canvas;

    useBrowserLayoutEffect(() => engine.setOptions(props));
    useLasting(
      root,
      () => engine.mount(root.current!, picture.current!),
      [engine],
      (hidden) => engine.setHiddenByReact(hidden),
    );
    useGestures(root, picture, engine, gestures, `${props.className} ${style?.cursor}`);
    useImperativeHandle(ref, () => canvas.handle, [canvas]);

    const takesKeys = typeof gestures === 'object' ? gestures?.keyboard !== false : gestures;
    return (
      <div
        role={takesKeys ? 'application' : 'group'}
        aria-label="Zoomable picture"
        tabIndex={takesKeys ? 0 : undefined}
        {...divProps}
        ref={root}
        style={{ ...rootStyle, background, ...style }}
      >
        <div ref={picture} style={pictureStyle} />
        <CanvasContext.Provider value={canvas}>
          <SpaceContext.Provider value={WORLD}>
            <TileLayer source={source} keepPrevious={keepPrevious} />
            {debug && <DebugOverlay />}
            {children}
            <Notices />
          </SpaceContext.Provider>
        </CanvasContext.Provider>
      </div>
    );
  },
);
