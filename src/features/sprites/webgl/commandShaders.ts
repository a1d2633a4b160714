import { clipShader, type Shaders } from '../../../core/contract/index.js';
import { EXACT, UNTEXTURED } from '../draw/commandList.js';
import { AT } from './dataTexture.js';

// A repeating patch comes with its rectangle, and the fragment shader wraps within that.
const vertex = `
precision highp int;
in vec2 a_position;
in vec4 a_colour;
in uint a_samples;
uniform highp usampler2D u_exact;
uniform vec2 u_toClip, u_texelSize;
out vec2 v_uv;
out mediump vec4 v_colour;
flat out vec4 v_repeat;
flat out float v_page;
${AT}
void main() {
  v_colour = vec4(a_colour.rgb, 1) * a_colour.a;
  v_uv = vec2(a_samples & 4095u, (a_samples >> 12) & 4095u) * u_texelSize;
  v_page = a_samples == ${UNTEXTURED}u ? -1. : float(a_samples >> 24);
  v_repeat = vec4(0);
  if (a_samples >= ${EXACT}u) {
    int entry = int(a_samples - ${EXACT}u) * 2;
    vec4 place = uintBitsToFloat(texelFetch(u_exact, at(entry), 0));
    vec4 rect = uintBitsToFloat(texelFetch(u_exact, at(entry + 1), 0)) * u_texelSize.xyxy;
    v_uv = place.w > 0. ? place.xy : rect.xy + place.xy * rect.zw;
    v_page = place.z;
    v_repeat = rect * place.w;
  }
  gl_Position = vec4(a_position * u_toClip, 0, 1);
}`;

const fragment = (clips: number) => `
uniform mediump sampler2DArray u_pages;
in vec2 v_uv;
in mediump vec4 v_colour;
flat in vec4 v_repeat;
flat in float v_page;
out mediump vec4 colour;
${clipShader(clips)}
void main() {
  vec2 uv = v_repeat.z > 0. ? v_repeat.xy + fract(v_uv) * v_repeat.zw : v_uv;
  colour = v_page < 0. ? v_colour : textureLod(u_pages, vec3(uv, v_page), 0.) * v_colour;
  if (isClipped()) colour = vec4(0);
}`;

export const commandShaders = (clips: number): Shaders => ({
  vertex,
  fragment: fragment(clips),
  attributes: ['a_position'],
});
