export const RED = [255, 0, 0, 255];
export const GREEN = [0, 255, 0, 255];
export const BLUE = [0, 0, 255, 255];

export function flatImage(width, height, colour) {
  const image = new ImageData(width, height);
  new Uint32Array(image.data.buffer).fill(new Uint32Array(new Uint8Array(colour).buffer)[0]);
  return image;
}

let count = 0;

/**
 * A source of flat tiles that logs what it is asked for. `colour` may be a function of the request. Tiles for which
 * `hold` is true wait for `release`.
 */
export function flatSource({ colour = RED, hold = () => false, width = 4096, height = width, ...pyramid } = {}) {
  const held = [];
  const source = {
    key: `flat ${count++}`,
    requests: [],
    opened: 0,
    closed: 0,
    held: () => held.filter(({ tile }) => !tile.signal.aborted).map(({ tile }) => tile),
    release(test = () => true) {
      for (const { tile, resolve } of held.splice(0)) {
        if (test(tile)) resolve();
        else held.push({ tile, resolve });
      }
    },
    open() {
      source.opened++;
      return {
        width,
        height,
        async getTile(tile) {
          source.requests.push(tile);
          if (hold(tile)) await new Promise((resolve) => held.push({ tile, resolve }));
          const value = typeof colour === 'function' ? colour(tile) : colour;
          return value && flatImage(tile.width, tile.height, value);
        },
        close: () => source.closed++,
        ...pyramid,
      };
    },
  };
  return source;
}

export const addressOf = ({ level, column, row }) => `${level}/${column}/${row}`;
