import type { TextureOptions } from 'twgl.js';

// twgl.js exports this, but leaves it out of its types.
declare module 'twgl.js' {
  export function createSampler(gl: WebGL2RenderingContext, options: TextureOptions): WebGLSampler;
}
