/** Not a viewer: one full-screen textured draw a frame, with nothing to load. No WebGL viewer can cost less. */
export function open(element) {
  const canvas = Object.assign(document.createElement('canvas'), {
    width: element.clientWidth,
    height: element.clientHeight,
  });
  const gl = element.appendChild(canvas).getContext('webgl2', { antialias: false, depth: false });
  const program = gl.createProgram();
  const sources = {
    [gl.VERTEX_SHADER]: `uniform vec2 at; out vec2 uv;
      void main() { vec2 p = vec2(gl_VertexID & 1, gl_VertexID >> 1); uv = (p * vec2(1280, 720) + at) / 1024.; gl_Position = vec4(p * 2. - 1., 0, 1); }`,
    [gl.FRAGMENT_SHADER]:
      'precision highp float; uniform sampler2D image; in vec2 uv; out vec4 c; void main() { c = texture(image, uv); }',
  };
  for (const [type, source] of Object.entries(sources)) {
    const shader = gl.createShader(Number(type));
    gl.shaderSource(shader, `#version 300 es\n${source}`);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  gl.useProgram(program);
  gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
  gl.texImage2D(
    gl.TEXTURE_2D,
    0,
    gl.RGBA,
    1024,
    1024,
    0,
    gl.RGBA,
    gl.UNSIGNED_BYTE,
    new Uint8Array(4 << 20).map((_, i) => i | (i % 4 === 3 ? 255 : 0)),
  );
  for (const filter of [gl.TEXTURE_MIN_FILTER, gl.TEXTURE_MAG_FILTER])
    gl.texParameteri(gl.TEXTURE_2D, filter, gl.NEAREST);
  const at = gl.getUniformLocation(program, 'at');
  return {
    show({ x, y }) {
      gl.uniform2f(at, x, y);
      gl.drawArrays(gl.TRIANGLE_STRIP, 0, 4);
    },
  };
}
