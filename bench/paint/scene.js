export const ZOOM = 0.125;
/** 100,300 shapes, 10,200 of them in view, and wide enough that the pan never comes back to a tile. */
export const GRID = { columns: 850, rows: 118 };
export const PAN_MS = 4200;

/** A wavy line at about 1,600 px/s. */
export const centreAt = (ms) => ({
  x: (700 + ms * 1.58) / ZOOM,
  y: (560 + 150 * Math.sin((ms / PAN_MS) * 2 * Math.PI)) / ZOOM,
});
