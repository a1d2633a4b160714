import type { PackedAtlas } from '../atlas/atlas.js';
import type { ClipFrame } from '../atlas/clips.js';

/** A level's page is kept in its x, in multiples of this. */
export const PAGE_STEP = 8192;

/**
 * What the vertex shader knows of an atlas, in vectors of four floats. First come the tracks, with one for each tick:
 * its frame's address, last level and resolution. A frame is its box; its size and pivot; and a rectangle for each level.
 */
export function frameTable({ tracks, tickCount }: PackedAtlas): Uint32Array {
  const ticks: number[] = [];
  const frames: number[] = [];
  const addresses = new Map<ClipFrame, number>();
  for (const track of tracks.values()) {
    for (const frame of track.ticks) {
      const { box, size, pivot, levels, resolution } = frame;
      if (!addresses.has(frame)) {
        addresses.set(frame, tickCount + frames.length / 4);
        frames.push(box.x, box.y, box.width, box.height, size.width, size.height, pivot.x, pivot.y);
        for (const { x, y, width, height, page } of levels) frames.push(x + page * PAGE_STEP, y, width, height);
      }
      ticks.push(addresses.get(frame)!, levels.length - 1, resolution, 0);
    }
  }
  return new Uint32Array(Float32Array.from(ticks.concat(frames)).buffer);
}
