import type { Blend } from '../../frame/look.js';

type Factors = [colour: number, underColour: number, alpha: number, underAlpha: number];

/** The draws that each blend mode takes, for premultiplied colours. They give what a 2D canvas would. */
export function blendPasses(gl: WebGL2RenderingContext): Record<Blend, Factors[]> {
  const { ZERO, ONE, DST_COLOR, ONE_MINUS_SRC_ALPHA, ONE_MINUS_SRC_COLOR, ONE_MINUS_DST_ALPHA } = gl;
  return {
    normal: [[ONE, ONE_MINUS_SRC_ALPHA, ONE, ONE_MINUS_SRC_ALPHA]],
    screen: [[ONE, ONE_MINUS_SRC_COLOR, ONE, ONE_MINUS_SRC_ALPHA]],
    add: [[ONE, ONE, ONE, ONE]],
    // The second pass shows the layer as it is wherever what lies beneath is transparent.
    multiply: [
      [DST_COLOR, ONE_MINUS_SRC_ALPHA, ZERO, ONE],
      [ONE_MINUS_DST_ALPHA, ONE, ONE_MINUS_DST_ALPHA, ONE],
    ],
  };
}
