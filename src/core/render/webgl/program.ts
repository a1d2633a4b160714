import * as twgl from 'twgl.js';
import { ShaderError } from '../../../base/errors.js';

/** A vertex and a fragment shader, without their version and precision, and the attributes in order of location. */
export interface Shaders {
  vertex: string;
  fragment: string;
  attributes?: string[];
}

export function compileProgram(
  gl: WebGL2RenderingContext,
  { vertex, fragment, attributes }: Shaders,
): twgl.ProgramInfo {
  let log = '';
  const sources = [vertex, fragment].map((body) => `#version 300 es\nprecision highp float;\n${body}`);
  const errorCallback = (message: string) => (log = message);
  const program = twgl.createProgramInfo(gl, sources, { attribLocations: attributes, errorCallback });
  if (!program) throw new ShaderError('renderer', `This GPU could not compile a shader. ${log}`);
  return program;
}

/** Readies a program to draw from a vertex array, with these uniforms. */
export function bindProgram(
  gl: WebGL2RenderingContext,
  program: twgl.ProgramInfo,
  vertexArray: twgl.VertexArrayInfo,
  uniforms: object,
): void {
  gl.useProgram(program.program);
  twgl.setBuffersAndAttributes(gl, program, vertexArray);
  twgl.setUniforms(program, uniforms);
}
