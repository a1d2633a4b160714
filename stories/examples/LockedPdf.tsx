import { Reader } from 'react-tiled-canvas/pages';
import { pdfPages } from 'react-tiled-canvas/pdf';

export const LockedPdf = () => <Reader source={pdfPages('imagery/documents/locked.pdf')} style={{ height: 600 }} />;
