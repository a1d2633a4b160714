import { useEffect, useState } from 'react';
import { listen } from '../../base/element.js';
import { useCanvas, useTiledCanvas } from '../../core/contract/index.js';
import { IconButton } from './IconButton.js';
import { Panel, type PanelProps } from './Panel.js';

const BUTTONS = {
  zoomIn: { label: 'Zoom in', icon: 'M8 2v12M2 8h12' },
  zoomOut: { label: 'Zoom out', icon: 'M2 8h12' },
  fit: { label: 'Fit', icon: 'M1.5 5V1.5H5M11 1.5h3.5V5M14.5 11v3.5H11M5 14.5H1.5V11M5.5 5.5h5v5h-5z' },
  rotate: { label: 'Rotate', icon: 'M13.5 9.5A5.7 5.7 0 1 1 12.5 4.5M13 1.5V5H9.5' },
  fullScreen: { label: 'Full screen', icon: 'M10 2h4v4M14 2L9.5 6.5M6 14H2v-4M2 14l4.5-4.5' },
};
type Name = keyof typeof BUTTONS;

export interface ControlsProps extends PanelProps {
  /** Which buttons to show, in order. @default all five */
  buttons?: readonly Name[] | undefined;
  /** Replaces the buttons’ names, which tooltips show and screen readers say. @default English names */
  labels?: Partial<Record<Name, string>> | undefined;
}

const MOVE_MS = 250;

/** The next right angle that is clockwise on screen. A mirrored view turns the other way. */
const nextQuarter = (degrees: number, flip: boolean | undefined) =>
  (flip ? Math.ceil(degrees / 90) * 90 + 270 : Math.floor(degrees / 90) * 90 + 90) % 360;

/** Buttons to zoom, fit, turn by a quarter, and fill the screen. */
export function Controls({
  buttons = Object.keys(BUTTONS) as Name[],
  labels,
  position = 'top-right',
  ...panelProps
}: ControlsProps) {
  const canvas = useCanvas('<Controls>');
  const handle = useTiledCanvas();
  /** `null` where the browser has no full screen to give. */
  const [full, setFull] = useState<boolean | null>(false);

  useEffect(() => {
    const { root } = canvas;
    if (!root || !canvas.platform.isBrowser) return undefined;
    const fullscreenchange = () => setFull(root.ownerDocument.fullscreenEnabled ? root.matches(':fullscreen') : null);
    fullscreenchange();
    return listen(root.ownerDocument, { fullscreenchange });
  }, [canvas]);

  const actions: Record<Name, () => unknown> = {
    zoomIn: () => canvas.zoomBy(2),
    zoomOut: () => canvas.zoomBy(0.5),
    fit: () => handle.fit(undefined, { duration: MOVE_MS }),
    rotate: () =>
      handle.setView(
        { rotation: nextQuarter(canvas.destination.rotation, canvas.camera.viewport.flip) },
        { duration: MOVE_MS },
      ),
    fullScreen() {
      const { root } = canvas;
      // The browser may refuse, and the button then stays as it was.
      (full ? root?.ownerDocument.exitFullscreen() : root?.requestFullscreen?.())?.catch(() => {});
    },
  };

  return (
    <Panel role="group" aria-label="View controls" position={position} {...panelProps}>
      {buttons
        .filter((name) => name !== 'fullScreen' || full !== null)
        .map((name) => (
          <IconButton
            key={name}
            label={labels?.[name] ?? BUTTONS[name].label}
            icon={BUTTONS[name].icon}
            aria-pressed={name === 'fullScreen' ? !!full : undefined}
            onClick={actions[name]}
          />
        ))}
    </Panel>
  );
}
