import { useEffect, useRef, useState } from 'react';
import { PaintLayer, TiledCanvas, type TiledCanvasHandle } from 'react-tiled-canvas';
import { createDiagram, PAPER } from '../support/diagram';
import { fullPageBitmap, repaintEveryFrame, viewportStore, type Strategy } from '../support/strategies';

const STRATEGIES: [string, Strategy | null][] = [
  ['Tiles, as in this kit', null],
  ['Repaint every frame', repaintEveryFrame],
  ['One full-page bitmap', fullPageBitmap],
  ['A viewport-sized store', viewportStore],
];
const TURN_MS = 2000;

const diagram = createDiagram(400, 250);
const centreAt = (ms: number) => ({
  x: diagram.width * (0.5 + 0.3 * Math.cos(ms / 4000)),
  y: diagram.height * (0.5 + 0.3 * Math.sin(ms / 4000)),
});

interface LaneProps {
  name: string;
  strategy: Strategy | null;
  zoom: number;
  running: boolean;
  onDone: () => void;
}

/** While it is running, it flies over the diagram and times its frames. */
function Lane({ name, strategy, zoom, running, onDone }: LaneProps) {
  const element = useRef<HTMLDivElement>(null);
  const canvas = useRef<TiledCanvasHandle>(null);
  const [result, setResult] = useState('Waiting for its turn');

  useEffect(() => {
    if (!running) return undefined;
    if (strategy) element.current!.replaceChildren();
    const other = strategy?.(element.current!, diagram, zoom);
    const times: number[] = [];
    let id = requestAnimationFrame(function frame(time) {
      times.push(time);
      const elapsed = time - times[0]!;
      other?.show(centreAt(elapsed));
      canvas.current?.setView({ ...centreAt(elapsed), zoom });
      if (elapsed < TURN_MS) return void (id = requestAnimationFrame(frame));
      const bytes = other?.bytes ?? canvas.current!.getStats().bytes;
      setResult(`${(((times.length - 1) * 1000) / elapsed).toFixed(0)} frames/s, ${(bytes / 2 ** 20).toFixed(1)} MiB`);
      onDone();
    });
    return () => cancelAnimationFrame(id);
  }, [strategy, zoom, running, onDone]);

  return (
    <section style={{ display: 'grid', gridTemplateRows: 'auto 1fr' }}>
      <div style={{ padding: 6 }}>
        <b>{name}:</b> {running ? 'running…' : result}
      </div>
      <div ref={element} style={{ position: 'relative', overflow: 'hidden', background: PAPER }}>
        {!strategy && (
          <TiledCanvas ref={canvas} gestures={false} bounds={null} defaultView={{ zoom }}>
            <PaintLayer width={diagram.width} height={diagram.height} paint={diagram.paint} />
          </TiledCanvas>
        )}
      </div>
    </section>
  );
}

function Race({ zoom }: { zoom: number }) {
  const [turn, setTurn] = useState(0);
  const [next] = useState(() => () => setTurn((last) => last + 1));
  return (
    <div style={{ height: 480, display: 'grid', gridTemplate: '1fr 1fr / 1fr 1fr', gap: 8 }}>
      {STRATEGIES.map(([name, strategy], i) => (
        <Lane key={name} name={name} strategy={strategy} zoom={zoom} running={turn === i} onDone={next} />
      ))}
    </div>
  );
}

export const FourStrategies = ({ zoom = 0.25 }) => <Race key={zoom} zoom={zoom} />;
