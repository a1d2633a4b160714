export { ShapeLayer, type ShapeLayerHandle, type ShapeLayerProps } from './react/ShapeLayer.js';
export { ShapeEditor, type ShapeEditorHandle, type ShapeEditorProps } from './react/ShapeEditor.js';
export { createShapes, type Shapes } from './shapes/store/store.js';
export { loadShapes, type LoadedShapes, type LoadShapesOptions } from './shapes/files/loadShapes.js';

export type { ShapeEdit } from './engine/shapes/editor.js';
export type { ShapeTool } from './shapes/editor/tools.js';
export type { ShapeStyle } from './shapes/layer/ink.js';
export type { ShapeArrays } from './shapes/store/fromArrays.js';
export type { NewShape, Shape, ShapeId, ShapesChange } from './shapes/types.js';
