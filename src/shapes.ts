export { ShapeLayer, type ShapeLayerHandle, type ShapeLayerProps } from './features/shapes/ShapeLayer.js';
export { ShapeEditor, type ShapeEditorHandle, type ShapeEditorProps } from './features/shapes/ShapeEditor.js';
export { useShapes } from './features/shapes/useShapes.js';
export { createShapes } from './features/shapes/store/createShapes.js';
export { loadShapes, type LoadedShapes, type LoadShapesOptions } from './features/shapes/files/loadShapes.js';

export type { ShapeEdit } from './features/shapes/editor/editor.js';
export type { ShapeTool } from './features/shapes/editor/tools.js';
export type { SaveShapesOptions } from './features/shapes/files/save.js';
export type { ShapeStyle } from './features/shapes/layer/shapeStyle.js';
export type { ShapesPatch } from './features/shapes/sharing/patch.js';
export type { ShapeArrays } from './features/shapes/store/fromArrays.js';
export type { Shapes } from './features/shapes/store/shapes.js';
export type { NewShape, Shape, ShapeId, ShapePlane, ShapesChange } from './features/shapes/types.js';
