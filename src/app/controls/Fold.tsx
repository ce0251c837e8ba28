import { useState } from 'react';
import type { ReactNode } from 'react';

/** Rare controls. They are not rendered until they are asked for. */
export function Fold({
  title,
  open = false,
  children,
}: {
  title: string;
  open?: boolean;
  children: ReactNode;
}): ReactNode {
  const [chosen, setChosen] = useState<boolean>();
  const shown = chosen ?? open;
  return (
    <details
      open={shown}
      onToggle={({ currentTarget }) => currentTarget.open !== shown && setChosen(currentTarget.open)}
    >
      <summary>{title}</summary>
      {shown && <div className="stack">{children}</div>}
    </details>
  );
}
