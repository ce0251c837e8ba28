import { useEffect, useRef } from 'react';
import type { ReactNode } from 'react';
import { showDialog } from '../state/ui.ts';

export function Dialog({ title, children }: { title: string; children: ReactNode }): ReactNode {
  const element = useRef<HTMLDialogElement>(null);
  useEffect(() => element.current?.showModal(), []);
  return (
    <dialog ref={element} aria-label={title} onClose={() => showDialog()}>
      <div className="row">
        <h2>{title}</h2>
        <button onClick={() => element.current?.close()}>Close</button>
      </div>
      {children}
    </dialog>
  );
}
