import { forwardRef, type CSSProperties, type HTMLAttributes } from 'react';

export interface PanelProps extends HTMLAttributes<HTMLDivElement> {
  /** Which corner or edge of the canvas it sits at. */
  position?: 'top-left' | 'top-center' | 'top-right' | 'bottom-left' | 'bottom-center' | 'bottom-right' | undefined;
}

const INSET = 'var(--tc-inset, 10px)';

const panelStyle: CSSProperties = {
  position: 'absolute',
  zIndex: 1,
  background: 'var(--tc-background, Canvas)',
  color: 'var(--tc-color, CanvasText)',
  borderRadius: 'var(--tc-radius, 8px)',
  boxShadow: 'var(--tc-shadow, 0 1px 4px #0005)',
  font: 'var(--tc-font, 12px/1.4 system-ui, sans-serif)',
};

/** What every control stands on: a box at an edge of the canvas, in the page's colour scheme. */
export const Panel = /* @__PURE__ */ forwardRef<HTMLDivElement, PanelProps>(function Panel(
  { position = 'top-left', style, ...divProps },
  ref,
) {
  const [edge = 'top', side = 'left'] = position.split('-');
  // The bottom right corner itself is the credits'.
  const lift = position === 'bottom-right' ? { marginBottom: 14 } : {};
  const across = side === 'center' ? { left: '50%', translate: '-50%' } : { [side]: INSET };
  return (
    <div
      data-no-pan=""
      {...divProps}
      ref={ref}
      style={{ ...panelStyle, [edge]: INSET, ...across, ...lift, ...style }}
    />
  );
});
