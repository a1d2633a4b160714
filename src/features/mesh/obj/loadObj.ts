import { fileError, messageOf, show, throwIfAborted } from '../../../base/errors.js';
import { tooManyBytes, type NamedFile } from '../../../base/files/file.js';
import { LIMITS } from '../../../base/files/limits.js';
import type { Pixels } from '../../../base/pixels.js';
import { createBreaks } from '../../../base/turns.js';
import { decodePixels, FileSet, type Files, type LoadOptions } from '../../../core/contract/index.js';
import type { Material, Mesh } from '../mesh.js';
import { parseMtl, unquoted, type Mtl } from './parseMtl.js';
import { parseObj, type Obj } from './parseObj.js';
import { textOf } from './text.js';
import { faceNormals, triangulate } from './triangulate.js';
import { weld } from './vertices.js';

/** A URL, the file or its bytes, the file with its materials and textures, or its text, which has a line break. */
export type ObjInput = string | URL | Blob | Files | ArrayBuffer | Uint8Array;

export interface LoadObjOptions extends LoadOptions {
  /** The materials and textures that a text or a lone file names. */
  files?: Files | undefined;
  /** Decodes a texture where there is no browser to do it, as in Node. */
  decodeImage?: ((file: Blob) => Promise<Pixels>) | undefined;
}

export interface LoadedMesh extends Mesh {
  /** In double precision, since a survey's may be far from 0. */
  positions: Float64Array;
  indices: Uint32Array;
  normals: Float32Array;
  uvs: Float32Array | undefined;
  colors: Float32Array | undefined;
  materials: Material[];
  triangleCount: number;
  /** What is missing or was skipped. The rest is drawn without it. */
  warnings: string[];
}

const MOST_BYTES = 256 * 2 ** 20;
const TEXT = 'The OBJ text';

async function readMaterials(
  obj: Obj,
  from: NamedFile,
  files: FileSet,
  { decodeImage, signal }: LoadObjOptions,
): Promise<Material[]> {
  const { warnings, faceEnds } = obj;
  const orWarn = (error: unknown) => {
    throwIfAborted(signal);
    warnings.push(messageOf(error));
    return undefined;
  };
  const readLibrary = async (name: string) => {
    const file = await files.beside(from, unquoted(name));
    return [...parseMtl(await textOf(file, 'an MTL file'), file.url, warnings)].map(
      ([key, mtl]) => [key, { ...mtl, file }] as const,
    );
  };
  const libraries = await Promise.all([...new Set(obj.libraries)].map((name) => readLibrary(name).catch(orWarn)));
  const known = new Map<string, Mtl & { file: NamedFile }>(libraries.flatMap((library) => library ?? []));

  const readTexture = async (library: NamedFile, path: string) => {
    const file = await files.beside(library, path, LIMITS.tileBytes);
    if (decodeImage) {
      const image = await decodeImage(file.data);
      if (image?.data?.length === image?.width * image?.height * 4) return image;
      const problem = `was decoded to ${image?.data?.length} bytes, not four (RGBA) for each pixel.`;
      throw fileError('argument', file.url, problem);
    }
    if (typeof createImageBitmap !== 'undefined') return decodePixels(file);
    throw fileError('decode', file.url, 'cannot be decoded outside a browser. Give loadObj a decodeImage function.');
  };
  const textures = new Map<string, Promise<Pixels | undefined>>();
  const missing = new Set<string>();
  const materials = obj.uses.map(async ({ face, name, line }): Promise<Material> => {
    const start = (faceEnds[face - 1] ?? 0) - 2 * face;
    const mtl = known.get(name);
    if (!mtl && name && missing.size < missing.add(name).size)
      warnings.push(`${from.url} uses the material ${show(name)} at line ${line}, which is not defined.`);
    if (!mtl?.map) return { start, color: mtl?.color };
    // Some exporters write a black colour beside a texture, which they mean to replace it.
    const color = mtl.color?.some(Boolean) ? mtl.color : undefined;
    if (!obj.uvs.length) return { start, color };
    const key = `${mtl.file.url}\n${mtl.map}`;
    if (!textures.has(key)) textures.set(key, readTexture(mtl.file, mtl.map).catch(orWarn));
    return { start, color, texture: await textures.get(key) };
  });
  return Promise.all(materials);
}

export async function readObj(input: ObjInput, files: FileSet, options: LoadObjOptions): Promise<LoadedMesh> {
  const given = typeof input === 'string' && (!input || /[\r\n]|^(v|f|#) /.test(input)) ? input : undefined;
  if (given && given.length > MOST_BYTES) throw tooManyBytes(TEXT, MOST_BYTES);
  const isBytes = typeof input === 'object' && input && 'byteLength' in input;
  const file =
    given === undefined
      ? await files.open(isBytes ? new Blob([input as BlobPart]) : (input as Files), '.obj', MOST_BYTES)
      : { url: TEXT, data: new Blob(), local: true };
  const rest = createBreaks(options.signal);
  const obj = await parseObj(given ?? (await textOf(file, 'an OBJ file')), file.url, rest);
  const materials = await readMaterials(obj, file, files, options);
  const normals = await faceNormals(obj, rest);
  const { vertexOf, ...vertices } = await weld(obj, normals, rest);
  const indices = await triangulate(obj, normals, vertexOf, rest);
  return { ...vertices, indices, materials, triangleCount: indices.length / 3, warnings: obj.warnings };
}

/** Reads a Wavefront OBJ model, with the colours and textures of its MTL files. */
export async function loadObj(input: ObjInput, options: LoadObjOptions = {}): Promise<LoadedMesh> {
  return readObj(input, new FileSet(options).including(options.files ?? []), options);
}
