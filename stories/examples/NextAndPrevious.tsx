import { useState } from 'react';
import { TiledCanvas } from 'react-tiled-canvas';

const PAGES = ['imagery/photo.jpg', 'imagery/islands.dzi', 'imagery/drawing.svg'];

export function NextAndPrevious() {
  const [page, setPage] = useState(0);
  return (
    <TiledCanvas source={PAGES[page]} keepPrevious style={{ height: 480 }}>
      <nav data-no-pan style={{ position: 'absolute', top: 12, left: 12, display: 'flex', gap: 8 }}>
        <button disabled={page === 0} onClick={() => setPage(page - 1)}>
          Previous
        </button>
        <button disabled={page === PAGES.length - 1} onClick={() => setPage(page + 1)}>
          Next
        </button>
      </nav>
    </TiledCanvas>
  );
}
