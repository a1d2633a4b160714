import type { Meta } from '@storybook/react-vite';
import { example } from './storybook/example';

export default { title: 'Read a document' } satisfies Meta;

/** Scroll, select some text, search for “puffins”, or zoom far into a chart. You can drop a PDF of your own on it. */
export const ReadAPdf = example('ReadAPdf', { name: 'Read A PDF' });

/** Draw on any page, undo from any other, and save. With Read, a drag selects text. */
export const MarkUp = example('MarkUp');

/** A IIIF manifest, in spreads as it asks. The foldout comes from an image service. */
export const IiifBook = example('IiifBook', { name: 'IIIF Book' });

/** A list of pictures, in a row that the wheel scrolls. */
export const ListOfImages = example('ListOfImages');

/** The password is `puffin`. Try a wrong one first. */
export const LockedPdf = example('LockedPdf', { name: 'Locked PDF' });

/** Two revisions of a plan as ordinary layers. What the second has removed shows in red. */
export const CompareRevisions = example('CompareRevisions');
