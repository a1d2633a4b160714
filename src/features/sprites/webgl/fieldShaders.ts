import { clipShader, type Shaders } from '../../../core/contract/index.js';
import { LEVEL_BIAS } from '../atlas/clips.js';
import * as layout from '../field/store.js';
import { AT } from './dataTexture.js';
import { PAGE_STEP } from './frameTable.js';

const QUARTER = 90 * layout.STEPS_PER_DEGREE;

// Four vertices to a sprite, which find it by their index: instancing is five times slower on a software GPU.
// A GPU's own sine may be off by a thousandth, so the turn is a series over the nearest quarter.
// A sprite under a pixel wide is drawn one wide and fainter, so that it does not twinkle.
// `invariant` keeps Apple's compiler from reordering the two halves of a position.
const vertex = `
precision highp int;
in float a_zero;
uniform highp usampler2D u_coarse, u_fine, u_looks, u_plays, u_table, u_slots;
uniform vec2 u_centreCoarse, u_centreFine, u_toClip, u_texelSize;
uniform mat2 u_layerToScreen;
uniform float u_unitScale, u_pixelScale, u_time, u_opacity;
uniform bool u_hasFine, u_hasSlots;
invariant gl_Position;
out vec3 v_uv;
flat out mediump vec4 v_colour;
${AT}
vec4 table(int i) { return uintBitsToFloat(texelFetch(u_table, at(i), 0)); }
vec2 turned(vec2 v, vec2 by) { return vec2(v.x * by.x - v.y * by.y, v.x * by.y + v.y * by.x); }
vec2 turnOf(int steps) {
  int quarter = (steps + ${QUARTER / 2}) / ${QUARTER};
  float a = float(steps - quarter * ${QUARTER}) * ${Math.PI / 2 / QUARTER}, s = a * a;
  vec2 v = vec2(1. + s * (-.5 + s * (.0416666 + s * (-.00138889 + s * .0000248))), a + a * s * (-.1666667 + s * (.00833333 - s * .000198)));
  v = (quarter & 1) == 0 ? v : vec2(-v.y, v.x);
  return (quarter & 2) == 0 ? v : -v;
}
void main() {
  ivec2 sprite = at(gl_VertexID >> 2);
  if (u_hasSlots) sprite = at(int(texelFetch(u_slots, sprite, 0).x));
  uvec4 look = texelFetch(u_looks, sprite, 0), play = texelFetch(u_plays, sprite, 0);
  vec2 position = uintBitsToFloat(texelFetch(u_coarse, sprite, 0).xy) - u_centreCoarse, rest = -u_centreFine;
  if (u_hasFine) rest += uintBitsToFloat(texelFetch(u_fine, sprite, 0).xy);

  int length = int(look.w >> 16), last = max(length - 1, 0);
  int tick = int(max(uintBitsToFloat(play.z) + uintBitsToFloat(play.w) * u_time, 0.));
  tick = (play.x & ${layout.ONCE}u) == 0u ? tick % (last + 1) : min(tick, last);
  vec4 frame = table(int(play.x & ${layout.ADDRESS_MASK}u) + tick);
  vec4 box = table(int(frame.x));
  if ((play.x & ${layout.OWN_ANCHOR}u) != 0u) {
    vec4 source = table(int(frame.x) + 1);
    box.xy += (source.zw - vec2(int(play.y << 16) >> 16, int(play.y) >> 16) / ${layout.STEPS_PER_ANCHOR}.) * source.xy;
  }
  bool onScreen = (play.x & ${layout.ON_SCREEN}u) != 0u;
  vec2 scale = uintBitsToFloat(look.xy) * (onScreen ? u_pixelScale : u_unitScale), size = abs(scale);
  float level = clamp(floor(log2(frame.z / max(max(size.x, size.y), 1e-20)) + ${LEVEL_BIAS}), 0., frame.y);
  vec4 rect = table(int(frame.x + level) + 2);
  float page = floor(rect.x / ${PAGE_STEP}.);

  vec2 corner = vec2(gl_VertexID & 1, (gl_VertexID >> 1) & 1) + a_zero, cover = min(size * box.zw, 1.);
  v_uv = vec3((vec2(rect.x - page * ${PAGE_STEP}., rect.y) + corner * rect.zw) * u_texelSize, page);
  vec4 colour = vec4((uvec4(look.z) >> uvec4(0, 8, 16, 24)) & 255u) / 255.;
  float alpha = colour.a * u_opacity * cover.x * cover.y;
  v_colour = vec4(colour.rgb, 1) * alpha;
  vec2 offset = (box.xy + box.zw * (.5 + (corner - .5) / max(cover, 1e-6))) * scale;
  offset = turned(offset, turnOf(int(look.w & 65535u)));
  position = u_layerToScreen * ((position + rest) * u_unitScale) + (onScreen ? offset : u_layerToScreen * offset);
  gl_Position = length > 0 && alpha > .001 ? vec4(position * u_toClip, 0, 1) : vec4(2, 2, 2, 1);
}`;

const fragment = (clips: number) => `
uniform mediump sampler2DArray u_pages;
in vec3 v_uv;
flat in mediump vec4 v_colour;
out mediump vec4 colour;
${clipShader(clips)}
void main() {
  colour = isClipped() ? vec4(0) : textureLod(u_pages, v_uv, 0.) * v_colour;
}`;

export const fieldShaders = (clips: number): Shaders => ({ vertex, fragment: fragment(clips), attributes: ['a_zero'] });
