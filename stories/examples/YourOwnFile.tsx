import { useState } from 'react';
import { TiledCanvas } from 'react-tiled-canvas';
import { pmtilesSource } from 'react-tiled-canvas/pmtiles';
import { tiffSource } from 'react-tiled-canvas/tiff';

const panel = { position: 'absolute', padding: 12, borderRadius: 8, background: '#101218e0', color: '#fff' } as const;

const sourceFor = (file: File) =>
  /\.(tiff?|svs)$/i.test(file.name) ? tiffSource(file) : file.name.endsWith('.pmtiles') ? pmtilesSource(file) : file;

export function YourOwnFile() {
  const [file, setFile] = useState<File>();
  return (
    <TiledCanvas
      source={file ? sourceFor(file) : 'imagery/photo.jpg'}
      onDragOver={(event) => event.preventDefault()}
      onDrop={(event) => {
        event.preventDefault();
        setFile(event.dataTransfer.files[0]);
      }}
      style={{ height: 480 }}
    >
      <label style={{ ...panel, top: 8, right: 8 }}>
        Drop a picture here, or <input type="file" onChange={(event) => setFile(event.target.files?.[0])} />
      </label>
    </TiledCanvas>
  );
}
