const ENGLISH = {
  document: 'Document',
  page: 'Page {label}',
  pageFailed: 'Page {label} could not be shown.',
  tryAgain: 'Try again',
  controls: 'Page controls',
  previousPage: 'Previous page',
  nextPage: 'Next page',
  pageNumber: 'Page number',
  ofCount: 'of {count}',
  numberOfCount: '({number} of {count})',
  zoomIn: 'Zoom in',
  zoomOut: 'Zoom out',
  fitWidth: 'Fit to width',
  fitPage: 'Fit to page',
  search: 'Search',
  previousHit: 'Previous match',
  nextHit: 'Next match',
  hitOfCount: '{number} of {count}',
  searching: 'Searching…',
  noHits: 'No matches',
  tooManyHits: 'Too many matches',
  thumbnails: 'Thumbnails',
  outline: 'Outline',
  subheadings: 'Inside {title}',
  scrollVertical: 'Scroll up and down',
  scrollHorizontal: 'Scroll sideways',
  loading: 'Loading…',
  locked: 'This document needs a password.',
  password: 'Password',
  wrongPassword: 'That is not the password.',
  open: 'Open',
  cancel: 'Cancel',
  enterPassword: 'Enter the password',
};

/** Every word that the reader shows or says. A name in braces is filled in. */
export type ReaderLabels = Partial<Record<keyof typeof ENGLISH, string>>;

export type Say = (name: keyof ReaderLabels, values?: Record<string, string | number>) => string;

export const sayIn =
  (labels: ReaderLabels | undefined): Say =>
  (name, values) =>
    String(labels?.[name] ?? ENGLISH[name]).replace(/\{(\w+)\}/g, (all, key: string) => String(values?.[key] ?? all));
