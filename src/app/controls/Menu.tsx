import { useEffect, useRef, useState } from 'react';
import type { ReactNode } from 'react';

/** A button that discloses a list of buttons. Choosing one, Escape or leaving it closes it. */
export function Menu({ title, children }: { title: string; children: ReactNode }): ReactNode {
  const [open, setOpen] = useState(false);
  const element = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (!open) return;
    const leave = ({ target }: Event): void => {
      if (!element.current?.contains(target as Node)) setOpen(false);
    };
    const listening = new AbortController();
    for (const type of ['pointerdown', 'focusin']) addEventListener(type, leave, { signal: listening.signal });
    return () => listening.abort();
  }, [open]);
  const close = (): void => {
    setOpen(false);
    element.current?.querySelector('button')?.focus();
  };
  return (
    <div className="menu" ref={element} onKeyDown={({ key }) => key === 'Escape' && close()}>
      <button className="plain" aria-expanded={open} onClick={() => setOpen(!open)}>
        {title}
        <span aria-hidden className="caret" />
      </button>
      {open && (
        <div className="menu-items" onClick={({ target }) => (target as Element).closest('button') && close()}>
          {children}
        </div>
      )}
    </div>
  );
}
