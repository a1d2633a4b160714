import type { Shaders } from '../../../../core/contract/index.js';
import { CELL } from '../../../../geometry/grid.js';
import { bytesOf, isFloat } from '../../model/samples.js';
import type { Palette } from '../choice.js';
import { MAP_COLOURS } from '../colours.js';

const vertex = `
void main() { gl_Position = vec4(vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2. - 1., 0, 1); }`;

// Values of up to 16 bits are exact as floats. Larger integers are compared with the start of their range before they
// become floats, so that all 32 bits count.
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

// The texel that holds this pixel's value in a channel's rows, and what each of its bytes counts for.
ivec2 texel;
vec4 weights;

vec4 shade(ivec2 place, uint base, float low, float scale, float exponent, vec3 tint) {
  vec4 bytes = texelFetch(u_page, ivec3(texel.x, texel.y + place.y, max(place.x, 0)), 0);
#if BYTES < 4
  uint bits = uint(int(dot(bytes, weights) + .5));
#else
  uvec4 parts = uvec4(ivec4(bytes * 255. + .5));
  uint bits = parts.r | parts.g << 8 | parts.b << 16 | parts.a << 24;
#endif
  bool isMissing = place.x < 0 || (u_hasNoData && bits == u_noDataBits);
#if FLOAT
  isMissing = isMissing || (bits & 0x7fffffffu) > 0x7f800000u;
  float value = uintBitsToFloat(bits);
#elif BYTES < 4
  float value = float(int(bits ^ u_signBit) - int(base));
#else
  uint unsignedBits = bits ^ u_signBit;
  float value = unsignedBits >= base ? float(unsignedBits - base) : -float(base - unsignedBits);
#endif
  float share = clamp((value - low) * scale, 0., 1.);
#if CURVED
  share = share > 0. ? pow(share, exponent) : 0.;
#endif
#if MAPPED
  vec4 mapped = texelFetch(u_colormap, ivec2(share * ${MAP_COLOURS - 1}. + .5, 0), 0);
  return isMissing ? vec4(0) : vec4(mapped.rgb, 1) * mapped.a;
#else
  return isMissing ? vec4(0) : vec4(tint * share, 1);
#endif
}

void main() {
  int at = (int(gl_FragCoord.y) * ${CELL} + int(gl_FragCoord.x)) * BYTES;
  texel = ivec2((at >> 2) & ${CELL - 1}, at >> ${2 + Math.log2(CELL)});
  weights = 255. * vec4(equal(ivec4(0, 1, 2, 3), ivec4(at & 3)));
  if (BYTES == 2) weights += 256. * weights.yxwz;
  colour = ALL_CHANNELS;
}`;

const shadeOf = (i: number) =>
  `shade(u_places[${i}], u_bases[${i}], u_lows[${i}], u_scales[${i}], u_exponents[${i}], u_colours[${i}])`;

/** Colours one tile from its values. It must agree with `colourOnCpu.ts`. */
export function colouringShaders({ type, channels, colormap }: Palette): Shaders {
  const defines = {
    CHANNELS: channels.length,
    BYTES: bytesOf(type),
    FLOAT: Number(isFloat(type)),
    CURVED: Number(channels.some(({ gamma }) => gamma !== 1)),
    MAPPED: Number(!!colormap),
    // Written out, since a software GPU is slow to index arrays in a loop.
    ALL_CHANNELS: channels.map((_, i) => shadeOf(i)).join(' + '),
  };
  const lines = Object.entries(defines).map(([name, value]) => `#define ${name} ${value}`);
  return { vertex, fragment: lines.join('\n') + fragment };
}
