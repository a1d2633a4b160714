import fc from 'fast-check';
import { loadObj } from 'react-tiled-canvas/mesh';
import { expect, test, vi } from 'vitest';
import { CUBE_OBJ } from '../../support/meshes.js';
import { between } from '../../support/property.js';

const TRIANGLE = 'v 0 0 0\nv 1 0 0\nv 0 1 0\n';
const cornersOf = (mesh, name, size) =>
  [...mesh.indices].map((vertex) => [...mesh[name].subarray(vertex * size, (vertex + 1) * size)]);
const file = (name, content) => new File([content], name);

test('positions, UVs and normals are indexed apart, from 1 or backwards', async () => {
  const mesh = await loadObj(
    `${TRIANGLE}vt 0.25 0.5\nvt 1\nvn 0 2 0\nf 3/1/1 -3/-1/-1 2/2\nv 9 9 9\nf -1//1 1 5\nv 7 7 7`,
  );
  expect(cornersOf(mesh, 'positions', 3).join(' ')).toBe('0,1,0 0,0,0 1,0,0 9,9,9 0,0,0 7,7,7');
  expect(cornersOf(mesh, 'uvs', 2).join(' ')).toBe('0.25,0.5 1,0 1,0 0,0 0,0 0,0');
  expect(cornersOf(mesh, 'normals', 3).slice(0, 3).join(' ')).toBe('0,1,0 0,1,0 0,0,1');
  expect(mesh).toMatchObject({ triangleCount: 2, warnings: [] });
});

test.each([
  ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
  ['CR', (text) => text.replaceAll('\n', '\r')],
  [
    'tabs, comments and blank lines',
    (text) => `\n\n# café \\\n${text.replaceAll(' ', ' \t').replaceAll('\n', ' # x\n\n  ')}`,
  ],
  ['continued lines', (text) => text.replaceAll(' 1 ', ' 1 \\\n')],
  ['exponents', (text) => text.replace('v -1 -1 1', 'v -1.0E+0 -.1e1 +1. 1')],
  ['indexes of UVs and normals that it lacks', (text) => text.replace('f 1 2 3 4', 'f 1/1/1 2/0/0 3/3/3 4')],
  ['padding', (text) => `${text}\0\0\0`],
  ['a byte-order mark', (text) => `\uFEFF${text}`],
  ['UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
])('a file with %s reads the same', async (_, change) => {
  expect(await loadObj(file('a.obj', change(CUBE_OBJ)))).toEqual(await loadObj(CUBE_OBJ));
});

test('missing normals keep creases, unless smoothing groups say otherwise', async () => {
  const vertices = async (text) => (await loadObj(text)).positions.length / 3;
  const roof = (height, group = '') =>
    `v -1 0 0\nv 0 ${height} 1\nv 0 ${height} -1\nv 1 0 0\n${group}\nf 1 2 3\nf 2 4 3`;
  expect(
    await Promise.all([CUBE_OBJ, `s 1\n${CUBE_OBJ}`, roof(0.2), roof(2), roof(0.2, 's off')].map(vertices)),
  ).toEqual([24, 8, 4, 6, 6]);
  expect(cornersOf(await loadObj(roof(0.2)), 'normals', 3)[1]).toEqual([0, 1, 0]);
  expect(cornersOf(await loadObj(`${TRIANGLE}vn -nan -nan -nan\nf 1//1 2//1 3//1`), 'normals', 3)[0]).toEqual([
    0, 0, 1,
  ]);
});

test('both sides of a smooth sheet keep their normals', async () => {
  const mesh = await loadObj(`${TRIANGLE}s 1\nf 1 2 3\nf 3 2 1`);
  expect(cornersOf(mesh, 'normals', 3).map(([, , z]) => z)).toEqual([1, 1, 1, -1, -1, -1]);
});

test('in Node it takes bytes, and says so of a path', async () => {
  expect((await loadObj(Buffer.from(CUBE_OBJ))).triangleCount).toBe(12);
  for (const path of ['a.obj', 'file:///a.obj']) await expect(loadObj(path)).rejects.toThrow('give its bytes');
});

test('a concave face is cut into triangles that cover just its area, the same way round', async () => {
  const star = fc.tuple(fc.array(between(0.1, 1), { minLength: 4, maxLength: 20 }), fc.nat(2), fc.constantFrom(1, -1));
  for (const [radii, axis, way] of fc.sample(star, { seed: 1, numRuns: 100 })) {
    const step = (2 * Math.PI) / radii.length;
    const points = radii.map((r, i) => [r * Math.cos(i * step), way * r * Math.sin(i * step)].toSpliced(axis, 0, 5));
    const mesh = await loadObj(
      `${points.map((point) => `v ${point.join(' ')}\n`).join('')}f ${radii.map((_, i) => i + 1).join(' ')}`,
    );
    const flat = cornersOf(mesh, 'positions', 3).map((point) => point.toSpliced(axis, 1));
    const areas = Array.from({ length: mesh.triangleCount }, (_, i) => flat.slice(i * 3)).map(
      ([a, b, c]) => way * ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])),
    );
    expect([areas.length, Math.min(...areas) >= 0]).toEqual([radii.length - 2, true]);
    expect(areas.reduce((a, b) => a + b)).toBeCloseTo(
      radii.reduce((sum, r, i) => sum + r * radii.at(i - 1) * Math.sin(step), 0),
      9,
    );
  }
});

test('a repeated corner does not hide a notch', async () => {
  const mesh = await loadObj('v 2 0 0\nv 2 1 0\nv 1 1 0\nv 1 2 0\nv 0 2 0\nv 0 0 0\nf 1 2 3 3 4 5 6');
  const corners = cornersOf(mesh, 'positions', 3);
  const areas = Array.from({ length: mesh.triangleCount }, (_, i) => corners.slice(i * 3)).map(
    ([a, b, c]) => Math.abs((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 2,
  );
  expect(areas.reduce((a, b) => a + b)).toBe(3);
});

test('a face of two corners is a warning', async () => {
  expect(await loadObj(`${TRIANGLE}f 1 2\nf 1 2 3`)).toMatchObject({
    triangleCount: 1,
    warnings: [expect.stringContaining('"f with two corners" (line 4)')],
  });
});

/** The text in the file that each of these paths leads to. */
async function texturesAt(paths, files, encode = (text) => text) {
  const names = ['\xd1\xf2', '\xca\xf0'];
  const obj = `mtllib a.mtl\nvt 0 0\n${TRIANGLE}${paths.map((_, i) => `usemtl ${names[i]}\nf 1 2 3\n`).join('')}`;
  const mtl = paths.map((path, i) => `newmtl ${names[i]}\nmap_Kd ${path}\n`).join('');
  const decodeImage = async (blob) => ({ width: 1, height: 1, data: Buffer.from(await blob.text()) });
  const mesh = await loadObj([file('a.obj', encode(obj)), file('a.mtl', encode(mtl)), ...files], { decodeImage });
  return mesh.materials.map(({ texture }) => texture?.data.toString());
}

test('names in an old code page stay apart, even beside ones in UTF-8', async () => {
  const files = [file('Tür.png', 'door'), file('Fuß.png', 'foot')];
  const paths = ['Tür.png', Buffer.from('Fuß.png').toString('latin1')];
  expect(await texturesAt(paths, files, (text) => Buffer.from(text, 'latin1'))).toEqual(['door', 'foot']);
});

test('textures of one name are told apart by their folders', async () => {
  const files = ['body', 'head'].map((part) =>
    Object.assign(file('skin.png', part), { webkitRelativePath: `cow/${part}/skin.png` }),
  );
  expect(await texturesAt(['head\\skin.png', './body/skin.png'], files)).toEqual(['head', 'body']);
});

test('a black colour beside a texture is no colour, with or without UVs', async () => {
  const files = [file('a.mtl', 'newmtl m\nKd 0 0 0\nmap_Kd a.png')];
  expect((await loadObj(`mtllib a.mtl\nusemtl m\n${TRIANGLE}f 1 2 3`, { files })).materials).toEqual([{ start: 0 }]);
});

test('vertex colours are read as shares or as bytes', async () => {
  for (const full of [1, 255]) {
    const mesh = await loadObj(`v 0 0 0\nv 1 0 0 ${full} 0 0\nv 0 1 0\nf 1 2 3`);
    expect(cornersOf(mesh, 'colors', 3).join(' ')).toBe('1,1,1 1,0,0 1,1,1');
  }
});

test('materials come from the files beside it, and whatever is missing is a warning', async () => {
  const obj = `mtllib my things.mtl gone.mtl\n${TRIANGLE}f 1 2 3 1\nusemtl red paint # glossy\nf 1 2 3\nusemtl wood\nf 1 2 3\nusemtl lost\nusemtl none\nl 1 2\nvt nan 0`;
  const mtl =
    'newmtl red paint\nKd 255 0 127.5\nbump C:\\maps\\\nnewmtl wood\nKd 0,5\nmap_Kd -s 2 1e-05 -bm 1 ..\\maps\\Old Wood.png -clamp on\nnewmtl lost\nKd 0.5\nmap_Kd lost.png';
  const texture = { width: 1, height: 1, data: new Uint8Array(4) };
  const files = [file('old wood.PNG', 'wood'), file('my things.mtl', mtl)];
  const mesh = await loadObj([...files, file('A.OBJ', obj)], { decodeImage: async () => texture });
  expect(mesh.materials).toEqual([
    { start: 2, color: [1, 0, 0.5] },
    { start: 3, texture },
    { start: 4, color: [0.5, 0.5, 0.5] },
    { start: 4 },
  ]);
  expect(mesh.warnings.toSorted()).toEqual([
    'A.OBJ needs "gone.mtl", which was not given with it.',
    'A.OBJ uses the material "none" at line 11, which is not defined.',
    'A.OBJ: only faces are drawn, and these were skipped: "l" (line 12).',
    'my things.mtl has a fault at line 5: "0,5" is not a number: its decimal mark must be a point.',
    'my things.mtl needs "lost.png", which was not given with it.',
  ]);
  const rgb = { files, decodeImage: async () => ({ ...texture, data: new Uint8Array(3) }) };
  expect((await loadObj(obj, rgb)).warnings).toContainEqual(expect.stringContaining('3 bytes, not four'));
  await expect(loadObj(obj, { files: { 'a.mtl': mtl } })).rejects.toThrow('files must be a list of File objects');
  expect((await loadObj(obj, { files })).warnings).toContainEqual(
    expect.stringContaining('Give loadObj a decodeImage'),
  );
});

test.each([
  ['\n\nv 1 2', 'a.obj has a fault at line 3: "v" has too few numbers: 2.'],
  ['v 1 2 \\\n 3\r\nv 1 0x10 3', 'line 3: "0x10" is not a number.'],
  ['v 1 2 1e999', 'line 1: "1e999" is not a number.'],
  [`${TRIANGLE}f 1`, 'line 4: a face needs three corners, and has 1.'],
  [`${TRIANGLE}f 0 1 2`, 'line 4: "0" is no index of a vertex'],
  [`${TRIANGLE}f 1 2 4\nf 1 2 3`, 'line 4: a face uses vertex 4, but there are 3.'],
  [`${TRIANGLE}f 1 2 -4`, 'line 4: a face uses vertex -4, but only 3 come before it.'],
  [`${TRIANGLE}f 1/2 2/1 3/1\nvt 0 0`, 'line 4: a face uses texture coordinate 2, but there are 1.'],
  ['v 0 0 -1.#IND00', 'line 1: "-1.#IND00" is not a number.'],
  ['v0 0 1', 'line 1: "v0" lacks a space'],
  [`${TRIANGLE}f 1 2 /3`, 'line 4: "/3" is not a corner'],
  ['solid cube\n', 'a.obj has no faces; it has "solid" (line 1)'],
  ['<!doctype html>', 'a.obj is an HTML page'],
  ['glTF\x02\0\0\0JSON', 'a.obj is a glTF model'],
  ['3DS\x02\0\0\0DATA', 'a.obj is binary, not an OBJ file.'],
  ['', 'a.obj is empty'],
])('%j is refused', async (text, message) => {
  await expect(loadObj(file('a.obj', text))).rejects.toMatchObject({
    code: 'format',
    message: expect.stringContaining(message),
  });
});

test('a file past the limit is refused unread, and a load can be aborted', async () => {
  const huge = { name: 'a.obj', size: 2 ** 28 + 1, slice: () => expect.unreachable() };
  await expect(loadObj(huge)).rejects.toMatchObject({ code: 'too-large', message: expect.stringContaining('256 MiB') });
  await expect(loadObj(CUBE_OBJ, { signal: AbortSignal.abort() })).rejects.toMatchObject({ name: 'AbortError' });
  await expect(loadObj([file('a.mtl', '')])).rejects.toThrow('no .obj file');
});

test('other tasks get in, and can abort, after a file is parsed and before its triangles are made', async () => {
  const controller = new AbortController();
  const decodeImage = async () => {
    setImmediate(() => controller.abort());
    return { width: 1, height: 1, data: new Uint8Array(4) };
  };
  const files = [file('a.mtl', 'newmtl m\nmap_Kd a.png'), file('a.png', '')];
  // Each reading of the clock finds a slice used up.
  let now = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => (now += 100));
  const text = `mtllib a.mtl\nusemtl m\nvt 0 0\n${TRIANGLE}${'f 1/1 2/1 3/1\n'.repeat(20_000)}`;
  await expect(loadObj(text, { files, decodeImage, signal: controller.signal })).rejects.toMatchObject({
    name: 'AbortError',
  });
});
