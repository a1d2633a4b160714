export interface WebAnnotation {
  id: string;
  type: 'Annotation';
  target: unknown;
  [member: string]: unknown;
}

export interface AnnotationPage {
  type: 'AnnotationPage';
  items: WebAnnotation[];
  [member: string]: unknown;
}

/** Whom a selector is spelled for. Annotorious knows a shape by its element, and Mirador draws nothing but paths. */
export type Dialect = 'annotorious' | 'mirador';

export const ANNOTATION_CONTEXT = 'http://www.w3.org/ns/anno.jsonld';
export const IIIF_CONTEXT = 'http://iiif.io/api/presentation/3/context.json';
/** Mirador lists only annotations that have a motivation which it knows. */
export const PLAIN_MOTIVATION = 'commenting';
/** Annotorious has no points, and shows nothing of a rectangle with no size. A square with this side is a dot there, and no real rectangle has it. */
export const DOT_SIDE = 0.000987;
