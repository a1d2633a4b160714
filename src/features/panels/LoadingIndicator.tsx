import { useEffect, useState } from 'react';
import { actInTests, useCanvas } from '../../core/contract/index.js';
import { Panel, type PanelProps } from './Panel.js';

export interface LoadingIndicatorProps extends PanelProps {
  /** How long loading must last before the indicator shows, in milliseconds. @default 400 */
  delay?: number | undefined;
}

/** Shows its children, by default "Loading…", while a slow source or its visible tiles are on their way. */
export function LoadingIndicator({
  delay = 400,
  position = 'top-center',
  children = 'Loading…',
  style,
  ...panelProps
}: LoadingIndicatorProps) {
  const canvas = useCanvas('<LoadingIndicator>');
  const [shown, setShown] = useState(false);

  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const check = () => {
      if (canvas.isAwake && canvas.isLoading) {
        timer ??= setTimeout(() => actInTests(() => setShown(true)), delay);
      } else if (timer !== undefined) {
        clearTimeout(timer);
        timer = undefined;
        setShown(false);
      }
    };
    const stops = [canvas.on('afterDraw', check), canvas.on('awake', check)];
    check();
    return () => {
      for (const stop of stops) stop();
      clearTimeout(timer);
      setShown(false);
    };
  }, [canvas, delay]);

  // The region stays, empty, so that a screen reader notices when it fills.
  return (
    <Panel
      role="status"
      position={position}
      {...panelProps}
      style={{ pointerEvents: 'none', ...(shown ? { padding: '6px 12px', ...style } : { boxShadow: 'none' }) }}
    >
      {shown && children}
    </Panel>
  );
}
