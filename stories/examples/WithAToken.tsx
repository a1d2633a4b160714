import { TiledCanvas } from 'react-tiled-canvas';

// Put your own sign-in here.
const getToken = async () => 'a-token';

async function request(url: string) {
  // A descriptor can point at another host, which must not see the token.
  if (new URL(url).origin !== location.origin) return undefined;
  return { headers: { Authorization: `Bearer ${await getToken()}` } };
}

export const WithAToken = () => <TiledCanvas source="imagery/islands.dzi" request={request} style={{ height: 480 }} />;
