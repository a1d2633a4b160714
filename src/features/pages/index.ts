// What other features may use.
export { MOST_PAGES, type OpenPages, type OutlineItem, type PageSource, type PageTarget } from './types.js';
