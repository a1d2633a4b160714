import { CHECKER, SLOT } from '../../frame/drawList.js';
import { clipShader } from './clip.js';
import type { Shaders } from './program.js';

// The plain program copies upright slots and nothing else, since on a software GPU every instruction
// per pixel shows in the frame rate. TINTED adds flat colours and opacity, as a page of white paper needs.
// GENERAL also adds rotation, clips, the adjustment of colours and the checkerboard.

const vertex = `
in vec4 a_box, a_source, a_colour;
in vec2 a_filled;
in float a_slot;
uniform vec2 u_canvasSize;
uniform mat2 u_layerToScreen;
uniform float u_firstSlot, u_endSlot;
out vec2 v_uv;
flat out vec2 v_uvLimit;
flat out float v_layer;
#if TINTED
flat out vec4 v_box, v_colour;
#endif
void main() {
  vec2 corner = vec2(gl_VertexID & 1, gl_VertexID >> 1);
  vec2 at = vec2(corner.x > 0. ? a_box.z : a_box.x, corner.y > 0. ? a_box.w : a_box.y);
#if GENERAL
  vec2 grow = corner * 2. - 1.;
  at += grow;
  corner += grow / max(a_box.zw - a_box.xy, 1e-3);
  v_box = a_box;
#endif
#if TINTED
  v_colour = a_colour;
#endif
  v_uv = mix(a_source.xy, a_source.zw, corner) / ${SLOT}.;
  v_uvLimit = (a_filled - .5) / ${SLOT}.;
  v_layer = a_slot < 0. ? a_slot : a_slot - u_firstSlot;
  bool onPage = max(a_slot, 0.) >= u_firstSlot && a_slot < u_endSlot;
  gl_Position = onPage ? vec4(u_layerToScreen * at / u_canvasSize * vec2(2, -2), 0, 1) : vec4(2, 2, 2, 1);
}`;

// Where one turned quad meets two, the rasteriser's rounding leaves holes and doubled pixels. So GENERAL
// quads are drawn a pixel too large, and each pixel picks its one quad by the same arithmetic in all of them.
const fragment = (clips: number) => `
uniform mediump sampler2DArray u_page;
in vec2 v_uv;
flat in vec2 v_uvLimit;
flat in float v_layer;
out vec4 colour;
#if TINTED
flat in vec4 v_box, v_colour;
#endif
#if GENERAL
${clipShader(clips, { needsPlace: true })}
uniform mat2 u_layerToScreen;
uniform bool u_adjusts, u_invert;
uniform float u_brightness, u_contrast, u_saturation, u_gamma;
vec4 adjusted(vec4 colour) {
  vec3 c = clamp((min(colour.rgb / max(colour.a, 1e-4) * u_brightness, 1.) - .5) * u_contrast + .5, 0., 1.);
  c = pow(clamp(mix(vec3(dot(c, vec3(.213, .715, .072))), c, u_saturation), 1e-9, 1.), vec3(1. / u_gamma));
  return vec4(u_invert ? 1. - c : c, 1) * colour.a;
}
#endif
void main() {
#if TINTED
  if (v_layer < 0.) colour = vec4(1); else
#endif
  colour = textureLod(u_page, vec3(clamp(v_uv, vec2(.5 / ${SLOT}.), v_uvLimit), v_layer), 0.);
#if GENERAL
  if (isOutside(fromCentre() * u_layerToScreen, v_box) || isClipped()) discard;
  if (v_layer == ${CHECKER}.) {
    vec2 square = floor(v_uv * ${SLOT}.);
    colour.rgb -= .2 * mod(square.x + square.y, 2.);
  }
#endif
#if TINTED
  colour *= v_colour;
#endif
#if GENERAL
  if (u_adjusts) colour = adjusted(colour);
#endif
}`;

export type QuadProgram = 'plain' | 'tinted' | 'general';

export function quadShaders(kind: QuadProgram, clips: number): Shaders {
  const define = `#define GENERAL ${Number(kind === 'general')}\n#define TINTED ${Number(kind !== 'plain')}`;
  return { vertex: define + vertex, fragment: define + fragment(clips), attributes: ['a_box'] };
}
