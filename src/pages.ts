export { Reader, type ReaderProps } from './features/pages/Reader.js';
export { Pages, type PagesProps } from './features/pages/Pages.js';
export { PageControls, type PageControlsProps } from './features/pages/controls/PageControls.js';
export { Thumbnails, type ThumbnailsProps } from './features/pages/controls/Thumbnails.js';
export { Outline, type OutlineProps } from './features/pages/controls/Outline.js';
export { imagePages, type ImagePage } from './features/pages/sources/imagePages.js';
export { manifestPages } from './features/pages/sources/manifestPages.js';

export type { PagesHandle } from './features/pages/handle.js';
export type { ReaderLabels } from './features/pages/labels.js';
export type { DocumentInfo, OpenPages, OutlineItem, PageInfo, PageSource, SearchHit } from './features/pages/types.js';
