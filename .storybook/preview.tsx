import { Controls, Description, Primary, Title } from '@storybook/addon-docs/blocks';
import type { Preview } from '@storybook/react-vite';
import { engines } from '../src/core/engine/engine';
import './frame.css';

/** The handle of each canvas on the page, for the tests of the stories. */
const canvasHandles = () =>
  [...document.querySelectorAll('div')].flatMap((element) => engines.get(element)?.createHandle() ?? []);
Object.assign(window, { canvasHandles });

const withCode = (text: string) => text.split('`').map((part, i) => (i % 2 ? <code key={i}>{part}</code> : part));

const preview: Preview = {
  parameters: {
    layout: 'fullscreen',
    controls: { expanded: true, disableSaveFromUI: true },
    docs: {
      codePanel: true,
      page: () => (
        <>
          <Title />
          <Description of="meta" />
          <Description of="story" />
          <Primary />
          <Controls />
        </>
      ),
    },
    options: {
      storySort: {
        order: [
          'Welcome',
          'Show a picture',
          'Read a document',
          'Label and export it',
          'Mark things on it',
          'Move the view',
          'Combine pictures',
          'Draw a diagram',
          'Draw sprites',
          'Show a 3D model',
          'Recipes',
          'Components',
          [
            'TiledCanvas',
            'TileLayer',
            'Overlay',
            'Controls',
            'MiniMap',
            'ScaleBar',
            'LoadingIndicator',
            'StatsOverlay',
          ],
        ],
      },
    },
  },
  decorators: [
    (Story, { viewMode, parameters }) => {
      const caption: string | undefined = parameters.docs?.description?.story;
      return (
        <div className={`frame frame-${viewMode}`}>
          {caption && viewMode === 'story' && <p className="caption">{withCode(caption)}</p>}
          <div className="stage">
            <Story />
          </div>
        </div>
      );
    },
  ],
};

export default preview;
