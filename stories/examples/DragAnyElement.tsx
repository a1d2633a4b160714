import { useRef } from 'react';
import { usePointerPan } from 'react-tiled-canvas';

export function DragAnyElement({ inertia = true }) {
  const strip = useRef<HTMLDivElement>(null);
  usePointerPan(strip, { inertia, onPan: ({ dx }) => strip.current?.scrollBy(-dx, 0) });
  return (
    <div
      ref={strip}
      style={{ height: 480, display: 'flex', alignItems: 'center', gap: 16, overflow: 'hidden', cursor: 'grab' }}
    >
      {Array.from({ length: 40 }, (_, i) => (
        <div
          key={i}
          style={{ flex: '0 0 200px', height: 280, borderRadius: 16, background: `oklch(0.7 0.14 ${i * 24})` }}
        />
      ))}
    </div>
  );
}
