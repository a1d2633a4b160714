import * as twgl from 'twgl.js';
import { TiledCanvasError } from '../../../base/errors.js';
import { pause } from '../../../base/turns.js';

/** The drawing buffer's pixels. They go into a GPU buffer at once, and are fetched only when a fence says that they are there. */
export async function readBack(gl: WebGL2RenderingContext): Promise<ImageData> {
  const { drawingBufferWidth: width, drawingBufferHeight: height } = gl;
  const pixels = new Uint8Array(width * height * 4);
  const buffer = twgl.createBufferFromTypedArray(gl, pixels, gl.PIXEL_PACK_BUFFER, gl.STREAM_READ);
  // twgl has no calls for reading or for fences.
  gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, 0);
  const fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
  gl.flush();
  while (fence && gl.clientWaitSync(fence, 0, 0) === gl.TIMEOUT_EXPIRED) await pause(2);
  if (gl.isContextLost()) throw new TiledCanvasError('renderer', 'The GPU was reset during the export. Try again.');
  gl.getBufferSubData(gl.PIXEL_PACK_BUFFER, 0, pixels);
  gl.deleteSync(fence);
  gl.deleteBuffer(buffer);

  // GL's rows run upwards, and its colours are premultiplied.
  const image = new ImageData(width, height);
  const { data } = image;
  for (let row = 0; row < height; row++)
    data.set(pixels.subarray(row * width * 4, (row + 1) * width * 4), (height - 1 - row) * width * 4);
  for (let i = 0; i < data.length; i += 4) {
    const alpha = data[i + 3]!;
    for (let at = i; alpha < 255 && at < i + 3; at++) data[at] = (data[at]! * 255) / alpha;
  }
  return image;
}
