import type { CSSProperties } from 'react';

export const panel: CSSProperties = {
  position: 'absolute',
  padding: 12,
  borderRadius: 8,
  background: '#101218e0',
  color: '#e8eaf0',
};
