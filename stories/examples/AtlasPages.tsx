import { PaintLayer, TiledCanvas } from 'react-tiled-canvas';
import { useAtlas } from '../support/useAtlas';

export function AtlasPages({ pageSize = 512 }) {
  const atlas = useAtlas(pageSize);
  return (
    <TiledCanvas style={{ height: 480 }}>
      {atlas?.pages.map((page, i) => (
        <PaintLayer
          key={i}
          version={page}
          x={i * (pageSize + 16)}
          width={page.width}
          height={page.height}
          paint={(context) => {
            context.fillStyle = '#39425a';
            context.fillRect(0, 0, page.width, page.height);
            context.imageSmoothingEnabled = false;
            context.drawImage(page, 0, 0);
          }}
        />
      ))}
    </TiledCanvas>
  );
}
