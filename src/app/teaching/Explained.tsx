import { useId, useState } from 'react';
import type { ReactNode } from 'react';
import { GLOSSARY } from '../../lessons/glossary.ts';
import { Prose } from '../../plots/marks/Text.tsx';

function Term({ term }: { term: string }): ReactNode {
  const id = useId();
  const [dismissed, setDismissed] = useState(false);
  const renew = (): void => setDismissed(false);
  return (
    <span className="term" onPointerEnter={renew}>
      <button
        className="plain"
        aria-describedby={id}
        onFocus={renew}
        onClick={renew}
        onKeyDown={({ key }) => key === 'Escape' && setDismissed(true)}
      >
        <Prose text={term} />
      </button>
      <span id={id} role="tooltip" hidden={dismissed}>
        <Prose text={GLOSSARY[term]} />
      </span>
    </span>
  );
}

/** A paragraph of a lesson, in which a [term] has its definition on hover and focus. */
export function Explained({ text }: { text: string }): ReactNode {
  return (
    <p className="explained">
      {text.split(/\[(.+?)\]/).map((part, i) => (i % 2 ? <Term key={i} term={part} /> : <Prose key={i} text={part} />))}
    </p>
  );
}
