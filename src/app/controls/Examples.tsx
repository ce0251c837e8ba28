import { memo } from 'react';
import type { ReactNode } from 'react';
import { Menu } from '../../plots/Menu.tsx';
import { EXAMPLES, groupOf } from '../../setup/examples.ts';
import { openAlong } from '../state/store.ts';

const GROUPS = {
  light: 'Light tails',
  heavy: 'Heavy tails',
  other: 'Between the two',
  applied: 'Applications',
  textbook: 'Textbook',
};

export const Examples = memo(function Examples(): ReactNode {
  return (
    <Menu title="Examples">
      {Object.entries(GROUPS).map(([group, heading]) => (
        <div key={group} role="group" aria-label={heading}>
          <b aria-hidden>{heading}</b>
          {Object.entries(EXAMPLES)
            .filter(([name]) => groupOf(name) === group)
            .map(([name, setup]) => (
              <button key={name} className="plain" onClick={() => openAlong({ setup, warnings: [] })}>
                {setup.title}
              </button>
            ))}
        </div>
      ))}
    </Menu>
  );
});
