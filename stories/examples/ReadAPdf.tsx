import { useState } from 'react';
import { Reader } from 'react-tiled-canvas/pages';
import { pdfPages } from 'react-tiled-canvas/pdf';

export function ReadAPdf() {
  const [file, setFile] = useState<File | string>('imagery/documents/guide.pdf');
  return (
    <Reader
      source={pdfPages(file)}
      defaultSidebar="thumbnails"
      onDragOver={(event) => event.preventDefault()}
      onDrop={(event) => {
        event.preventDefault();
        setFile(event.dataTransfer.files[0] ?? file);
      }}
      style={{ height: 600 }}
    />
  );
}
