import { useState } from 'react';
import { Group, Overlay, TiledCanvas, TileLayer, type GroupProps } from 'react-tiled-canvas';
import { createShapes, ShapeEditor, ShapeLayer } from 'react-tiled-canvas/shapes';

const label = { padding: '2px 8px', borderRadius: 12, background: '#ffd479', color: '#222', font: '13px system-ui' };
const marked = { stroke: '#ffd479', strokeWidth: 2, fill: '#ffd47930' };

export function GroupExample(props: GroupProps) {
  const [marks] = useState(() => createShapes([{ type: 'rect', x: 1400, y: 1500, width: 1300, height: 900 }]));
  return (
    <TiledCanvas defaultView={{ x: 1500, y: 2200, zoom: 0.09 }} bounds={null} style={{ height: 480 }}>
      <Group {...props}>
        <TileLayer source="imagery/photo.jpg" />
        <ShapeLayer shapes={marks} style={marked} />
        <ShapeEditor shapes={marks} />
        <Overlay x={1400} y={1500} anchor={{ x: 0.5, y: 1.4 }} style={label}>
          1400, 1500
        </Overlay>
      </Group>
    </TiledCanvas>
  );
}
