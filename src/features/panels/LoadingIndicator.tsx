import { useEffect, useState } from 'react';
import { actInTests } from '../../core/react/act.js';
import { useCanvas } from '../../core/react/context.js';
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
  const { engine } = useCanvas('<LoadingIndicator>');
  const [shown, setShown] = useState(false);

  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const check = () => {
      if (engine.presence.awake && (engine.scene.opening || engine.compositor.store.queue.awaitedCount)) {
        timer ??= setTimeout(() => actInTests(() => setShown(true)), delay);
      } else if (timer !== undefined) {
        clearTimeout(timer);
        timer = undefined;
        setShown(false);
      }
    };
    const stops = [engine.afterDraw.subscribe(check), engine.presence.changed.subscribe(check)];
    check();
    return () => {
      for (const stop of stops) stop();
      clearTimeout(timer);
      setShown(false);
    };
  }, [engine, delay]);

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
