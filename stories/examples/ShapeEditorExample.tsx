import { useState } from 'react';
import { TiledCanvas } from 'react-tiled-canvas';
import { ShapeEditor, ShapeLayer, type ShapeEditorProps } from 'react-tiled-canvas/shapes';
import { createSampler } from '../support/sampler';

export function ShapeEditorExample(props: Partial<ShapeEditorProps>) {
  const [shapes] = useState(createSampler);
  return (
    <TiledCanvas source="imagery/photo.jpg" defaultView={{ x: 320, y: 170, zoom: 1.2 }} style={{ height: 480 }}>
      <ShapeLayer
        shapes={shapes}
        style={({ properties }) => ({ stroke: '#fff', fill: '#0006', label: properties.name as string })}
      />
      <ShapeEditor shapes={shapes} {...props} />
    </TiledCanvas>
  );
}
