import { BoxTool, CornersTool, FreehandTool, pointTool, RulerTool } from './drawTools.js';
import type { EditorTool } from './editorTool.js';
import { SelectTool } from './selectTool.js';
import type { Session } from './session.js';

export const TOOLS = {
  select: (session: Session): EditorTool => new SelectTool(session),
  point: pointTool,
  line: (session: Session): EditorTool => new CornersTool(session, 'line'),
  rect: (session: Session): EditorTool => new BoxTool(session, 'rect'),
  ellipse: (session: Session): EditorTool => new BoxTool(session, 'ellipse'),
  polygon: (session: Session): EditorTool => new CornersTool(session, 'polygon'),
  freehand: (session: Session): EditorTool => new FreehandTool(session),
  ruler: (): EditorTool => new RulerTool(),
};

export type ShapeTool = 'select' | 'point' | 'line' | 'rect' | 'ellipse' | 'polygon' | 'freehand' | 'ruler';
