import { Reader, type ReaderProps } from 'react-tiled-canvas/pages';
import { pdfPages } from 'react-tiled-canvas/pdf';

export const ReaderExample = (props: Partial<ReaderProps>) => (
  <Reader source={pdfPages('imagery/documents/guide.pdf')} style={{ height: 600 }} {...props} />
);
