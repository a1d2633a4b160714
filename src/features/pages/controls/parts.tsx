import { useState, type ButtonHTMLAttributes, type CSSProperties } from 'react';
import { IconButton, type IconButtonProps } from '../../panels/index.js';

/** A tint of the text's own colour, so that it suits a light page and a dark one. */
export const tint = (percent: number) => `color-mix(in srgb, currentColor ${percent}%, transparent)`;
export const ACCENT = 'var(--tc-accent, #ff5c39)';

export const ARROWS = {
  up: 'M3.5 10L8 5.5l4.5 4.5',
  down: 'M3.5 6L8 10.5l4.5-4.5',
  left: 'M10 3.5L5.5 8l4.5 4.5',
  right: 'M6 3.5L10.5 8L6 12.5',
};

export const fieldStyle: CSSProperties = {
  boxSizing: 'border-box',
  height: 30,
  minWidth: 0,
  padding: '0 8px',
  border: `1px solid ${tint(35)}`,
  borderRadius: 6,
  background: 'transparent',
  color: 'inherit',
  font: 'inherit',
  // Under 16 pixels, a phone zooms the whole page when the field takes focus.
  fontSize: 'max(1em, 16px)',
};

/** There is no style sheet to give a `:hover`. */
export function useHover() {
  const [isHovered, setHovered] = useState(false);
  const handlers = {
    onPointerEnter: ({ pointerType }: { pointerType: string }) => setHovered(pointerType !== 'touch'),
    onPointerLeave: () => setHovered(false),
  };
  return [isHovered, handlers] as const;
}

/** One that is `disabled` keeps its focus, so that the keys go on working at the last page. */
export function ToolButton({ disabled, onClick, style, ...props }: IconButtonProps) {
  const [isHovered, handlers] = useHover();
  const shade = props['aria-pressed'] ? 16 : isHovered && !disabled ? 8 : 0;
  return (
    <IconButton
      {...props}
      {...handlers}
      aria-disabled={disabled || undefined}
      onClick={disabled ? undefined : onClick}
      style={{
        flex: 'none',
        borderRadius: 6,
        outlineOffset: -2,
        background: shade ? tint(shade) : 'none',
        ...(disabled && { opacity: 0.35, cursor: 'default' }),
        ...style,
      }}
    />
  );
}

export function TextButton({
  isMain,
  style,
  ...props
}: ButtonHTMLAttributes<HTMLButtonElement> & { isMain?: boolean }) {
  const [isHovered, handlers] = useHover();
  const look = { height: 36, padding: '0 14px', fontSize: 'inherit', cursor: 'pointer' };
  const background = tint((isMain ? 14 : 0) + (isHovered ? 8 : 0));
  return <button type="button" {...props} {...handlers} style={{ ...fieldStyle, ...look, background, ...style }} />;
}
