import { loadShapes, type ShapesPatch } from 'react-tiled-canvas/shapes';

export async function openWithAutosave(url: string) {
  const shapes = await loadShapes(`${url}/shapes.geojson`, { createId: () => crypto.randomUUID() });
  const saved: ShapesPatch[] = await (await fetch(`${url}/patches`)).json();
  for (const patch of saved) shapes.apply(patch);

  const unsent: ShapesPatch[] = [];
  async function sendAll() {
    while (unsent.length) {
      const [count, body] = [unsent.length, JSON.stringify(unsent)];
      const response = await fetch(`${url}/patches`, { method: 'POST', body }).catch(() => null);
      if (response?.ok) unsent.splice(0, count);
      else await new Promise((resolve) => setTimeout(resolve, 2000));
    }
  }
  shapes.onPatch((patch) => unsent.push(patch) === 1 && sendAll());
  // The browser asks before it leaves a page that has work still to send.
  addEventListener('beforeunload', (event) => unsent.length > 0 && event.preventDefault());
  return shapes;
}
