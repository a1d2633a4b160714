/** Past these, a source is refused before anything is allocated for it. The docs state them too. */
export const LIMITS = {
  descriptorBytes: 16 * 2 ** 20,
  svgBytes: 64 * 2 ** 20,
  /** An archive from a server that ignores `Range`, which then has to be held whole. */
  unrangedBytes: 256 * 2 ** 20,
  /** One part of an archive. */
  rangeBytes: 2 ** 30,
  tileBytes: 128 * 2 ** 20,
  imageBytes: 2 ** 31,
  /** A side of a pyramid: up to here, doubles tell 1/256 of a pixel. */
  size: 2 ** 45,
  levels: 64,
  tileSize: 4096,
  /** Tiles that one view may load to make a coarse level that its source lacks. */
  tilesInView: 8192,
  /** Browsers keep a bitmap in one block of under 2 GiB. */
  imagePixels: 500_000_000,
  /** An image whose pixels are read out, to make a texture of. */
  texturePixels: 2 ** 27,
};

/** Of a document's outline. Headings past these are left out. */
export const OUTLINE_LIMITS = { items: 20_000, depth: 32 };
