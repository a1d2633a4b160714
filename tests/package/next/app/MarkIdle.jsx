'use client';
import { useEffect } from 'react';
import { useTiledCanvas, useView } from 'react-tiled-canvas';

export function MarkIdle() {
  const canvas = useTiledCanvas();
  const view = useView();
  useEffect(() => {
    document.body.removeAttribute('data-idle');
    void canvas.whenIdle().then(() => document.body.setAttribute('data-idle', ''));
  }, [canvas, view]);
  return null;
}
