import { useEffect, useState } from 'react';
import { packAtlas, type Atlas } from 'react-tiled-canvas/sprites';
import { fleet, pin, stars } from './art';

/** The examples' ships, explosion, pin and stars; `null` until they are packed. */
export function useAtlas(pageSize?: number) {
  const [atlas, setAtlas] = useState<Atlas | null>(null);
  useEffect(
    () => void packAtlas({ ...fleet(96), pin: pin(), stars: stars() }, { pageSize }).then(setAtlas),
    [pageSize],
  );
  return atlas;
}
