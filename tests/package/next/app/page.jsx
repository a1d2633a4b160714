import { StatsOverlay, TiledCanvas } from 'react-tiled-canvas';
import { MarkIdle } from './MarkIdle';

// A server component.
export default async function Page({ searchParams }) {
  const { source } = await searchParams;
  return (
    <TiledCanvas
      source={source}
      defaultView={{ x: 400, y: 300, zoom: 1 }}
      gestures={{ inertia: false }}
      style={{ height: 400 }}
    >
      <StatsOverlay />
      <MarkIdle />
    </TiledCanvas>
  );
}
