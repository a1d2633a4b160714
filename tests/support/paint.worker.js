import { servePaint } from 'react-tiled-canvas/worker';

// As a worker does that has something to load first.
await new Promise((resolve) => setTimeout(resolve, 30));

const dots = [];
servePaint(
  (context, { rect, data }) => {
    if (data.broken) throw new Error('no ink');
    context.fillStyle = data.colour;
    context.fillRect(rect.x, rect.y, rect.width, rect.height);
    context.fillStyle = 'lime';
    for (const { x, y } of dots) context.fillRect(x, y, 4, 4);
  },
  {
    onMessage(dot, { invalidate }) {
      dots.push(dot);
      // An app may go on to use its rectangle for something else, and keep in it what cannot be sent.
      const rect = { ...dot, width: 4, height: 4, draw() {} };
      invalidate(rect);
      rect.x = 1e6;
    },
  },
);
