import type { Pose } from '../../frame/pose.js';

/**
 * For a fragment shader: `isClipped()` is whether any of so many clips cuts the pixel away. With `needsPlace`, there is also
 * `fromCentre()`, its place on screen. On a software GPU a mere mention of `gl_FragCoord` slows the frame by a third.
 */
export function clipShader(count: number, { needsPlace = false } = {}): string {
  if (!count && !needsPlace) return 'bool isClipped() { return false; }';
  const tests = Array.from({ length: count }, (_, i) => `isOutside(fromCentre() * u_clipTurns[${i}], u_clips[${i}])`);
  return `
uniform vec2 u_canvasSize, u_bufferSize;
${count ? `uniform mat2 u_clipTurns[${count}]; uniform vec4 u_clips[${count}];` : ''}
vec2 fromCentre() { return (gl_FragCoord.xy * (u_canvasSize / u_bufferSize) - u_canvasSize * .5) * vec2(1, -1); }
bool isOutside(vec2 at, vec4 box) { return any(lessThan(at, box.xy)) || any(greaterThanEqual(at, box.zw)); }
bool isClipped() { return ${tests.join(' || ') || false}; }`;
}

export const clipUniforms = (gl: WebGL2RenderingContext, { frame, clips }: Pose) => ({
  u_canvasSize: [frame.width, frame.height],
  // Smaller than the canvas where that is past the GPU's limit.
  u_bufferSize: [gl.drawingBufferWidth, gl.drawingBufferHeight],
  u_clips: clips.flatMap(({ box }) => [box.left, box.top, box.right, box.bottom]),
  u_clipTurns: clips.flatMap(({ toScreen: { a, b, c, d } }) => [a, b, c, d]),
});
