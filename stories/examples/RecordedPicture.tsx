import { useMemo } from 'react';
import { PaintLayer, recordPicture, TiledCanvas } from 'react-tiled-canvas';

function drawTree(context: CanvasRenderingContext2D, depth: number) {
  context.strokeStyle = `hsl(${20 + depth * 9} 55% ${32 + depth * 2.5}%)`;
  context.beginPath();
  context.moveTo(0, 0);
  context.lineTo(0, -200);
  context.stroke();
  for (const [angle, scale] of depth < 14
    ? ([
        [-0.5, 0.74],
        [0.42, 0.78],
      ] as const)
    : []) {
    context.save();
    context.translate(0, -200);
    context.rotate(angle);
    context.scale(scale, scale);
    drawTree(context, depth + 1);
    context.restore();
  }
}

export function RecordedPicture() {
  const picture = useMemo(
    () =>
      recordPicture((context) => {
        Object.assign(context, { lineWidth: 22, lineCap: 'round', lineJoin: 'round' }).translate(680, 900);
        drawTree(context, 0);
      }),
    [],
  );
  return (
    <TiledCanvas style={{ height: 480 }}>
      <PaintLayer width={1400} height={920} paint={picture} />
    </TiledCanvas>
  );
}
