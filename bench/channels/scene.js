export const SIDE = 10_240;

/** As all viewers are to show them. */
export const CHANNELS = [
  { rgb: [0, 0, 255], range: [100, 3000] },
  { rgb: [0, 200, 0], range: [200, 3500] },
  { rgb: [200, 0, 0], range: [100, 4000] },
  { rgb: [50, 50, 0], range: [0, 2500] },
];

export const MS = 5000;

/** A wavy line at zoom 1 and about 1,600 px/s. */
export const viewAt = (ms) => ({ x: 1200 + ms * 1.5, y: 5000 + 620 * Math.sin((ms / MS) * 2 * Math.PI) });

/** The top of the first channel's range, as a slider is dragged down and back. */
export const highAt = (ms) => CHANNELS[0].range[1] - 2000 * Math.sin((ms / MS) * Math.PI);
