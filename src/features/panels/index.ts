// What other features may use.
export { IconButton, type IconButtonProps } from './IconButton.js';
export { LoadingIndicator } from './LoadingIndicator.js';
export { Panel, type PanelProps } from './Panel.js';
export { Scrollbars } from './Scrollbars.js';
