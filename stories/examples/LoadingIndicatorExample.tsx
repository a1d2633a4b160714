import { LoadingIndicator, TiledCanvas, type LoadingIndicatorProps } from 'react-tiled-canvas';

const slowly = () => new Promise<RequestInit>((resolve) => setTimeout(resolve, 1200, {}));

export const LoadingIndicatorExample = (props: LoadingIndicatorProps) => (
  <TiledCanvas source="imagery/islands.dzi" defaultView={{ zoom: 0.15 }} request={slowly} style={{ height: 480 }}>
    <LoadingIndicator {...props} />
  </TiledCanvas>
);
