import type { ButtonHTMLAttributes, CSSProperties } from 'react';

const SIZE = 'var(--tc-button-size, 36px)';
const buttonStyle: CSSProperties = {
  display: 'grid',
  placeItems: 'center',
  width: SIZE,
  height: SIZE,
  padding: 0,
  border: 0,
  borderRadius: 'inherit',
  background: 'none',
  color: 'inherit',
  cursor: 'pointer',
};

/** A line drawing of 16 pixels, from an SVG path. */
const Icon = ({ path }: { path: string }) => (
  <svg
    aria-hidden
    width={16}
    height={16}
    fill="none"
    stroke="currentColor"
    strokeWidth={1.6}
    strokeLinecap="round"
    strokeLinejoin="round"
  >
    <path d={path} />
  </svg>
);

export interface IconButtonProps extends ButtonHTMLAttributes<HTMLButtonElement> {
  label: string;
  icon: string;
}

export const IconButton = ({ label, icon, style, ...props }: IconButtonProps) => (
  <button type="button" title={label} aria-label={label} {...props} style={{ ...buttonStyle, ...style }}>
    <Icon path={icon} />
  </button>
);
