import { CELL } from '../../frame/drawList.js';
import type { Shaders } from '../../render/webgl/program.js';
import type { SampleType } from '../../sources/imageInfo.js';
import { bytesOf, isFloat } from '../../sources/raster/samples.js';
import { MAP_COLOURS } from '../colours.js';

const vertex = `
void main() { gl_Position = vec4(vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2. - 1., 0, 1); }`;

// Integers are compared with the start of their range before they become floats, so all 32 bits count.
const fragment = `
precision highp int;
uniform highp sampler2DArray u_page;
uniform mediump sampler2D u_colormap;
uniform bool u_hasNoData;
uniform uint u_noDataBits, u_signBit;
// For each channel: its layer of the page, or -1 if it lies on another; and its first row there.
uniform ivec2 u_places[CHANNELS];
uniform uint u_bases[CHANNELS];
uniform float u_lows[CHANNELS], u_scales[CHANNELS], u_exponents[CHANNELS];
uniform vec3 u_colours[CHANNELS];
out vec4 colour;

uint bitsAt(ivec2 place) {
  int at = (int(gl_FragCoord.y) * ${CELL} + int(gl_FragCoord.x)) * BYTES;
  ivec3 texel = ivec3((at >> 2) & ${CELL - 1}, place.y + (at >> ${2 + Math.log2(CELL)}), max(place.x, 0));
  uvec4 bytes = uvec4(texelFetch(u_page, texel, 0) * 255. + .5) << uvec4(0, 8, 16, 24);
  return ((bytes.r | bytes.g | bytes.b | bytes.a) >> (at & 3) * 8) & (0xffffffffu >> 32 - 8 * BYTES);
}

vec4 shade(ivec2 place, uint base, float low, float scale, float exponent, vec3 tint) {
  uint bits = bitsAt(place);
  bool isMissing = place.x < 0 || (u_hasNoData && bits == u_noDataBits);
#if FLOAT
  isMissing = isMissing || (bits & 0x7fffffffu) > 0x7f800000u;
  float value = uintBitsToFloat(bits);
#else
  uint unsignedBits = bits ^ u_signBit;
  float value = unsignedBits >= base ? float(unsignedBits - base) : -float(base - unsignedBits);
#endif
  float share = clamp((value - low) * scale, 0., 1.);
  share = share > 0. ? pow(share, exponent) : 0.;
#if MAPPED
  vec4 mapped = texelFetch(u_colormap, ivec2(share * ${MAP_COLOURS - 1}. + .5, 0), 0);
  return isMissing ? vec4(0) : vec4(mapped.rgb, 1) * mapped.a;
#else
  return isMissing ? vec4(0) : vec4(tint * share, 1);
#endif
}

void main() {
  colour = vec4(0);
  for (int i = 0; i < CHANNELS; i++)
    colour += shade(u_places[i], u_bases[i], u_lows[i], u_scales[i], u_exponents[i], u_colours[i]);
}`;

/** Colours one tile from its values. It must agree with `colourOnCpu.ts`. */
export function colouringShaders(channels: number, type: SampleType, isMapped: boolean): Shaders {
  const defines = { CHANNELS: channels, BYTES: bytesOf(type), FLOAT: Number(isFloat(type)), MAPPED: Number(isMapped) };
  const lines = Object.entries(defines).map(([name, value]) => `#define ${name} ${value}`);
  return { vertex, fragment: lines.join('\n') + fragment };
}
