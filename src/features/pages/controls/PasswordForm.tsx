import { useEffect, useRef, useState, type CSSProperties, type KeyboardEvent } from 'react';
import type { Say } from '../labels.js';
import { fieldStyle, TextButton, tint } from './parts.js';

const cardStyle: CSSProperties = {
  position: 'absolute',
  inset: 0,
  zIndex: 1,
  display: 'grid',
  gap: 12,
  boxSizing: 'border-box',
  width: 'min(360px, 100% - 24px)',
  height: 'fit-content',
  maxHeight: '100%',
  margin: 'auto',
  padding: 20,
  overflow: 'auto',
  border: `1px solid ${tint(20)}`,
  borderRadius: 'var(--tc-radius, 8px)',
  background: 'var(--tc-background, Canvas)',
  boxShadow: 'var(--tc-shadow, 0 1px 4px #0005)',
  fontSize: 14,
  overflowWrap: 'anywhere',
};

interface PasswordFormProps {
  wasWrong: boolean;
  say: Say;
  onSubmit: (password: string) => void;
}

/** Asks for a password. It is no `<form>`, since the app may have put the reader inside one. */
export function PasswordForm({ wasWrong, say, onSubmit }: PasswordFormProps) {
  const field = useRef<HTMLInputElement>(null);
  const reopen = useRef<HTMLDivElement>(null);
  const [state, setState] = useState<'first' | 'cancelled' | 'reopened'>('first');
  const submit = () => field.current!.value && onSubmit(field.current!.value);

  // It takes focus only in answer to the user, and not from wherever they are when a page loads.
  useEffect(() => {
    if (state === 'cancelled') reopen.current!.querySelector('button')!.focus();
    else if (state === 'reopened' || wasWrong) field.current!.focus();
  }, [state, wasWrong]);

  function onKeyDown(event: KeyboardEvent) {
    if (event.key === 'Enter') submit();
    else if (event.key === 'Escape') setState('cancelled');
    else return;
    event.preventDefault();
  }

  if (state === 'cancelled')
    return (
      <div ref={reopen} style={{ ...cardStyle, justifyItems: 'center' }}>
        <strong>{say('locked')}</strong>
        <TextButton onClick={() => setState('reopened')}>{say('enterPassword')}</TextButton>
      </div>
    );
  return (
    <div role="group" aria-label={say('locked')} style={cardStyle}>
      <strong>{say('locked')}</strong>
      <label style={{ display: 'grid', gap: 4 }}>
        {say('password')}
        <input
          ref={field}
          type="password"
          autoComplete="off"
          aria-invalid={wasWrong}
          onKeyDown={onKeyDown}
          style={{ ...fieldStyle, height: 36 }}
        />
      </label>
      {wasWrong && <span role="alert">{say('wrongPassword')}</span>}
      <div style={{ display: 'flex', justifyContent: 'end', gap: 8 }}>
        <TextButton onClick={() => setState('cancelled')}>{say('cancel')}</TextButton>
        <TextButton isMain onClick={submit}>
          {say('open')}
        </TextButton>
      </div>
    </div>
  );
}
