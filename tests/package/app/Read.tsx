import { Reader } from 'react-tiled-canvas/pages';
import { pdfPages } from 'react-tiled-canvas/pdf';

export const Read = ({ url }: { url: string }) => <Reader source={pdfPages(url)} style={{ height: 400 }} />;
