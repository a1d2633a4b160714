import type { Pose } from '../../frame/pose.js';

/** For a fragment shader: `fromCentre()` is the pixel's place on screen, and `isClipped()` whether its layer's clip cuts it away. */
export const CLIP = `
uniform vec2 u_canvasSize, u_bufferSize;
uniform mat2 u_worldToScreen;
uniform bool u_clips;
uniform vec4 u_clip;
vec2 fromCentre() { return (gl_FragCoord.xy * (u_canvasSize / u_bufferSize) - u_canvasSize * .5) * vec2(1, -1); }
bool isOutside(vec2 at, vec4 box) { return any(lessThan(at, box.xy)) || any(greaterThanEqual(at, box.zw)); }
bool isClipped() { return u_clips && isOutside(fromCentre() * u_worldToScreen, u_clip); }`;

export function clipUniforms(gl: WebGL2RenderingContext, { frame, clip }: Pose) {
  const { a, b, c, d } = frame.turn;
  return {
    u_canvasSize: [frame.width, frame.height],
    // Smaller than the canvas where that is past the GPU's limit.
    u_bufferSize: [gl.drawingBufferWidth, gl.drawingBufferHeight],
    u_clips: !!clip,
    ...(clip && { u_clip: [clip.left, clip.top, clip.right, clip.bottom], u_worldToScreen: [a, b, c, d] }),
  };
}
