import type { Meta, StoryObj } from '@storybook/react-vite';
import { useEffect, useRef, useState } from 'react';
import { PaintLayer, TiledCanvas, type TiledCanvasHandle } from 'react-tiled-canvas';
import { createDiagram, PAPER } from './support/diagram';
import { fullPageBitmap, repaintEveryFrame, viewportStore } from './support/strategies';
import { panel } from './support/styles';

export default { title: 'Four ways to back a viewport' } satisfies Meta;

const STRATEGIES = {
  'Repaint every frame': repaintEveryFrame,
  'One full-page bitmap': fullPageBitmap,
  'A viewport-sized store': viewportStore,
  Tiles: null,
};
type Name = keyof typeof STRATEGIES;
type Figures = { frameMs: number; bytes: number };

const diagram = createDiagram(400, 250);
const centreAt = (time: number) => ({
  x: diagram.width * (0.5 + 0.3 * Math.cos(time / 4000)),
  y: diagram.height * (0.5 + 0.3 * Math.sin(time / 4000)),
});

/** Circles over the diagram with one strategy, and reports how it goes twice a second. */
function Run({
  name,
  zoom,
  onFigures,
}: {
  name: Name;
  zoom: number;
  onFigures: (name: Name, figures: Figures) => void;
}) {
  const element = useRef<HTMLDivElement>(null);
  const canvas = useRef<TiledCanvasHandle>(null);

  useEffect(() => {
    const host = element.current!;
    const baseline = STRATEGIES[name]?.(host, diagram, zoom);
    let times: number[] = [];
    let id = requestAnimationFrame(function frame(time) {
      baseline?.show(centreAt(time));
      canvas.current?.setView({ ...centreAt(time), zoom });
      if (times.push(time) > 1 && time - times[0]! > 500) {
        onFigures(name, {
          frameMs: (time - times[0]!) / (times.length - 1),
          bytes: baseline?.bytes ?? canvas.current!.getStats().bytes,
        });
        times = [time];
      }
      id = requestAnimationFrame(frame);
    });
    return () => {
      cancelAnimationFrame(id);
      if (baseline) host.replaceChildren();
    };
  }, [name, zoom, onFigures]);

  return (
    <div ref={element} style={{ position: 'absolute', inset: 0, overflow: 'hidden', background: PAPER }}>
      {name === 'Tiles' && (
        <TiledCanvas ref={canvas} gestures={false} bounds={null} defaultView={{ zoom }}>
          <PaintLayer width={diagram.width} height={diagram.height} paint={diagram.paint} />
        </TiledCanvas>
      )}
    </div>
  );
}

/** One scene of 100,000 shapes. Pick each strategy in turn: they run one at a time, so that none slows another. */
export const Compare: StoryObj<{ zoom: number }> = {
  args: { zoom: 0.25 },
  argTypes: { zoom: { control: { type: 'range', min: 0.1, max: 0.5, step: 0.025 } } },
  render: function Compare({ zoom }) {
    const [name, setName] = useState<Name>('Tiles');
    const [figures, setFigures] = useState<Partial<Record<Name, Figures>>>({});
    const [onFigures] = useState(() => (of: Name, next: Figures) => setFigures((old) => ({ ...old, [of]: next })));
    return (
      <div style={{ position: 'relative', height: '100%' }}>
        <Run key={name} name={name} zoom={zoom} onFigures={onFigures} />
        <div style={{ ...panel, top: 12, left: 12, display: 'grid', gap: 6 }}>
          {(Object.keys(STRATEGIES) as Name[]).map((one) => (
            <label key={one} style={{ display: 'grid', gridTemplateColumns: '24px 170px 130px 70px' }}>
              <input type="radio" name="strategy" checked={one === name} onChange={() => setName(one)} />
              <span>{one}</span>
              <span>{figures[one] && `${figures[one].frameMs.toFixed(1)} ms a frame`}</span>
              <span>{figures[one] && `${(figures[one].bytes / 2 ** 20).toFixed(0)} MiB`}</span>
            </label>
          ))}
        </div>
      </div>
    );
  },
};
