export { ShapeLayer, type ShapeLayerHandle, type ShapeLayerProps } from './react/ShapeLayer.js';
export { ShapeEditor, type ShapeEditorHandle, type ShapeEditorProps } from './react/ShapeEditor.js';
export { useShapes } from './react/useShapes.js';
export { createShapes } from './shapes/store/createShapes.js';
export { loadShapes, type LoadedShapes, type LoadShapesOptions } from './shapes/files/loadShapes.js';

export type { ShapeEdit } from './engine/shapes/editor.js';
export type { ShapeTool } from './shapes/editor/tools.js';
export type { SaveShapesOptions } from './shapes/files/save.js';
export type { ShapeStyle } from './shapes/layer/ink.js';
export type { ShapesPatch } from './shapes/sharing/patch.js';
export type { ShapeArrays } from './shapes/store/fromArrays.js';
export type { Shapes } from './shapes/store/shapes.js';
export type { NewShape, Shape, ShapeId, ShapePlane, ShapesChange } from './shapes/types.js';
