import { useState } from 'react';
import { MiniMap, TiledCanvas } from 'react-tiled-canvas';
import { ShapeLayer, type ShapeLayerProps } from 'react-tiled-canvas/shapes';
import { createSampler } from '../support/sampler';

export function ShapeLayerExample(props: Partial<ShapeLayerProps>) {
  const [shapes] = useState(createSampler);
  return (
    <TiledCanvas source="imagery/photo.jpg" defaultView={{ x: 320, y: 170, zoom: 1.2 }} style={{ height: 480 }}>
      <ShapeLayer shapes={shapes} {...props} />
      <MiniMap />
    </TiledCanvas>
  );
}
