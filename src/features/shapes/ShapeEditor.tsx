import {
  forwardRef,
  useEffect,
  useImperativeHandle,
  useMemo,
  useRef,
  type CSSProperties,
  type ReactElement,
  type RefAttributes,
} from 'react';
import { callable, oneOf, orReport, positive } from '../../base/checks.js';
import { badArgument, ignore, type TiledCanvasError } from '../../base/errors.js';
import { formatLength } from '../../base/formatLength.js';
import {
  useBrowserLayoutEffect,
  useCanvas,
  useLatest,
  useSpace,
  useStable,
  useTool,
} from '../../core/contract/index.js';
import { Editor, type EditorOptions, type ShapeEdit } from './editor/editor.js';
import { EDITOR_LABELS, type EditorLabel } from './editor/handles.js';
import { TOOLS, type ShapeTool } from './editor/tools.js';
import type { Shapes } from './store/shapes.js';
import { isId, isObject, type Shape, type ShapeId, type ShapeProperties } from './types.js';
import { useShapesProp } from './useShapesProp.js';

export interface ShapeEditorProps<Properties = ShapeProperties> {
  /** The shapes to edit, which a `<ShapeLayer>` in the same canvas shows. Give `null` while they load. */
  shapes: Shapes<Properties> | null | undefined;
  /** What a press does. With `null`, the editor takes no presses or keys, so a drag pans. @default 'select' */
  tool?: ShapeTool | null | undefined;
  /** The ids of the selected shapes, to keep them in your own state. @default the editor keeps them */
  selection?: readonly ShapeId[] | undefined;
  /** Called with the ids that the user has selected. */
  onSelectionChange?: ((ids: ShapeId[]) => void) | undefined;
  /** Called once for each finished edit, undo or redo, with the ids that it added, updated and removed. */
  onChange?: ((edit: ShapeEdit) => void) | undefined;
  /** The properties that each newly drawn shape gets a copy of. @default none */
  properties?: Properties | undefined;
  /** Whether users may select and change a shape. @default all but those whose `isLocked` property is true, as in QuPath */
  canEdit?: ((shape: Shape<Properties>) => boolean) | undefined;
  /** For the ruler: the length of one pixel of the picture, in your units. @default 1 */
  unitsPerPixel?: number | undefined;
  /** The name of your unit. Metres, written `'m'`, are shown as nm, µm, mm, m or km to suit. @default 'px' */
  unit?: string | undefined;
  /** Turns a length in your units into the ruler’s text, in place of `unit`. */
  format?: ((length: number) => string) | undefined;
  /** The names that a screen reader gives the handles, to translate them. @default English */
  labels?: Partial<Record<EditorLabel, string>> | undefined;
}

export interface ShapeEditorHandle {
  /** Returns whether there was anything to undo. */
  undo: () => boolean;
  redo: () => boolean;
  /** Does what the Delete key does, as one edit. */
  deleteSelection: () => void;
  /**
   * Calls the function, and makes its changes to the store one edit, which can be undone. If it throws, nothing has
   * changed. If it gives a promise, the edit takes in the app's changes until that settles.
   */
  edit: ((change: () => PromiseLike<unknown>) => Promise<void>) & ((change: () => void) => void);
  /** Gives the canvas focus, so that the editor's keys work. */
  focus: () => void;
}

const RULER_DIGITS = 4;
// Over the picture, and under overlays and controls.
const containerStyle: CSSProperties = {
  position: 'absolute',
  inset: 0,
  zIndex: -1,
  overflow: 'clip',
  outline: 'none',
  pointerEvents: 'none',
};

function anObject(name: string, value: unknown): ShapeProperties {
  if (!isObject(value)) throw badArgument(name, 'an object', value);
  return value;
}

function listOfIds(name: string, value: readonly ShapeId[]): readonly ShapeId[] {
  if (!Array.isArray(value) || !value.every(isId)) throw badArgument(name, 'an array of ids', value);
  return value;
}

/** A wrong prop is reported, and counts as left out. A wrong tool is none. */
function readProps(props: ShapeEditorProps, report: (error: TiledCanvasError) => void) {
  const { tool = 'select', unit = 'px' } = props;
  const read = <Name extends keyof ShapeEditorProps, T>(
    name: Name,
    check: (name: string, value: NonNullable<ShapeEditorProps[Name]>) => T,
  ) =>
    orReport(
      () =>
        props[name] === undefined || props[name] === null ? undefined : check(`ShapeEditor’s ${name}`, props[name]),
      undefined,
      report,
    );
  const [unitsPerPixel = 1, format] = [read('unitsPerPixel', positive), read('format', callable)];
  const options: Omit<EditorOptions, 'space'> = {
    selection: read('selection', listOfIds),
    properties: read('properties', anObject) ?? {},
    canEdit: read('canEdit', callable),
    labels: { ...EDITOR_LABELS, ...read('labels', anObject) },
    format: (length) => format?.(length * unitsPerPixel) ?? formatLength(length * unitsPerPixel, unit, RULER_DIGITS),
    onSelectionChange: read('onSelectionChange', callable),
    onChange: read('onChange', callable),
  };
  const names = Object.keys(TOOLS) as ShapeTool[];
  return {
    ...options,
    tool: orReport(() => (tool === null ? null : oneOf('ShapeEditor’s tool', tool, names)), null, report),
  };
}

/** Lets users draw, select and change shapes with a mouse, a pen, a finger or the keyboard. It brings no toolbar. */
export const ShapeEditor = /* @__PURE__ */ forwardRef<ShapeEditorHandle, ShapeEditorProps>(
  function ShapeEditor(props, ref) {
    const canvas = useCanvas('<ShapeEditor>');
    const store = useShapesProp('<ShapeEditor>', props.shapes);
    const container = useRef<HTMLDivElement>(null);
    const options = readProps(props, ignore);
    const latest = useLatest({ ...options, space: useSpace() });
    const editor = useMemo(() => store && new Editor(canvas, store, () => latest.current), [canvas, store, latest]);
    const { tool } = options;
    const input = useMemo(() => tool && editor?.inputFor(tool, container), [editor, tool]);
    // It is a tool while its shapes load too, so that its turn among other tools does not depend on when they come.
    useTool(input ?? { claims: () => false, disabled: !tool });
    useTool(
      useMemo(
        () => ({
          get draw() {
            return editor?.draw;
          },
        }),
        [editor],
      ),
    );
    const selection = useStable(options.selection);

    useBrowserLayoutEffect(() => void readProps(props, canvas.reportOnce));
    useBrowserLayoutEffect(() => selection && editor?.setSelection(selection), [editor, selection]);
    useBrowserLayoutEffect(() => editor?.onLocksChanged(), [editor, options.canEdit]);
    useBrowserLayoutEffect(() => editor?.refresh());
    // Not layout effects: the canvas mounts after its children's.
    useEffect(() => editor?.mount(container.current!), [editor]);
    useEffect(() => (input ? editor!.take(input) : undefined), [editor, input]);
    useImperativeHandle(
      ref,
      () => ({
        undo: () => editor?.travel('undo') ?? false,
        redo: () => editor?.travel('redo') ?? false,
        deleteSelection: () => editor?.removeSelected(),
        edit: (change: () => unknown) =>
          (editor ? editor.session.edit(callable('An edit', change)) : change()) as Promise<void>,
        focus: () => editor?.focusCanvas(),
      }),
      [editor],
    );
    return <div ref={container} role="group" aria-label={options.labels.editor} tabIndex={-1} style={containerStyle} />;
  },
) as <Properties = ShapeProperties>(
  props: ShapeEditorProps<Properties> & RefAttributes<ShapeEditorHandle>,
) => ReactElement;
