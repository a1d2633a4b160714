import type { Meta } from '@storybook/react-vite';
import { Gigapixel } from './examples/Gigapixel';
import { example } from './storybook/example';

export default { title: 'Welcome' } satisfies Meta;

const LINKS = {
  'Open your own file': 'story/show-a-picture--your-own-file',
  'A PDF reader': 'story/read-a-document--read-a-pdf',
  'A viewer with labels': 'story/label-and-export-it--annotated-image',
  'A diagram of 100,000 shapes': 'story/draw-a-diagram--diagram',
  '200,000 markers': 'story/draw-sprites--markers',
  'A million cell outlines': 'story/mark-things-on-it--million-cells',
  'An annotation editor': 'story/mark-things-on-it--annotate',
  Recipes: 'story/recipes--next-and-previous',
  'Every prop, live': 'docs/components-tiledcanvas--docs',
};

export const Welcome = example('Gigapixel', {
  render: () => (
    <main style={{ display: 'flex', flexDirection: 'column' }}>
      <header style={{ padding: '14px 18px' }}>
        <h1 style={{ margin: 0, fontSize: 22 }}>react-tiled-canvas</h1>
        <p style={{ margin: '4px 0 8px' }}>
          Pan and zoom gigapixel images, maps, huge diagrams and crowds of sprites in React. It loads and draws only the
          tiles in view, on WebGL 2. The picture below has 268 megapixels: drag it, scroll or pinch. Every story has a
          Code tab that you can paste from.
        </p>
        <nav style={{ display: 'flex', flexWrap: 'wrap', gap: '4px 20px' }}>
          {Object.entries(LINKS).map(([text, path]) => (
            <a key={path} href={`./?path=/${path}`} target="_top">
              {text}
            </a>
          ))}
        </nav>
      </header>
      <div className="stage">
        <Gigapixel />
      </div>
    </main>
  ),
});
