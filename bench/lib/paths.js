export const VIEWPORT = { width: 1280, height: 720 };
export const SIZE = 16384;
/** Of the photograph and the drawing. */
export const PICTURE_SIZE = { width: 5472, height: 3648 };

const ease = (t) => (1 - Math.cos(Math.PI * t)) / 2;

/** Each gives the view at a time in milliseconds, so a slow viewer covers the same ground in fewer frames. */
export const PATHS = {
  // A wavy line at about 1,600 px/s, at full speed from the first frame.
  pan: {
    ms: 5000,
    at: (ms) => ({ x: 4000 + ms * 1.5, y: 8000 + 620 * Math.sin((ms / 5000) * 2 * Math.PI), zoom: 1 }),
  },
  // In from 1/8 to 1, and out again over another place.
  zoom: {
    ms: 5000,
    at: (ms) => ({ x: 7000 + 2400 * ease(ms / 5000), y: 8000, zoom: 2 ** (-3 + 3 * ease(ms / 2500)) }),
  },
  // Each ends at a whole level, on ground that has not been seen.
  jump: { ms: 1, at: (ms) => ({ x: ms ? 11_000 : 4000, y: 8000, zoom: 1 }) },
  swipe: { ms: 600, at: (ms) => ({ x: 4000 + ms * 5, y: 8000, zoom: 1 }) },
  dive: { ms: 1000, at: (ms) => ({ x: 9000, y: 8000, zoom: 2 ** (-3 + 3 * ease(ms / 1000)) }) },
  // A spiral over most of the picture: many times what the pool holds.
  long: {
    ms: 60_000,
    at(ms) {
      const radius = 7000 - ms / 12;
      const angle = 3 * 12 * Math.log(7000 / radius);
      return { x: SIZE / 2 + radius * Math.cos(angle), y: SIZE / 2 + radius * Math.sin(angle), zoom: 1 };
    },
  },
};
