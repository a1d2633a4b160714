export { SpriteLayer, type SpriteLayerHandle, type SpriteLayerProps } from './features/sprites/SpriteLayer.js';
export { DrawLayer, type DrawLayerProps } from './features/sprites/DrawLayer.js';
export { createSprites, type Sprites } from './features/sprites/field/field.js';
export { packAtlas, type AtlasEntry, type PackOptions } from './features/sprites/atlas/packAtlas.js';
export { loadAtlas, type LoadAtlasOptions } from './features/sprites/atlas/loadAtlas.js';

export type { Atlas, AtlasFrame } from './features/sprites/atlas/atlas.js';
export type { Draw, DrawInfo, Pen } from './features/sprites/draw/types.js';
export type { Sprite, SpriteProps } from './features/sprites/field/props.js';
