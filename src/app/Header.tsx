import { useRef } from 'react';
import type { ReactNode } from 'react';
import { useStore as useStoreOf } from 'zustand';
import { definitionOf } from '../laws/index.ts';
import { EXAMPLES } from '../setup/examples.ts';
import { Menu } from './controls/Menu.tsx';
import { Progress } from './Messages.tsx';
import { copyLink } from './state/sharing.ts';
import { openFile, saveSetup } from './state/files.ts';
import { counterpartOf } from './state/laws.ts';
import { currentSetup, open, setView, travel, useStore, useView } from './state/store.ts';

const GROUPS = { light: 'Light tails', heavy: 'Heavy tails', applied: 'Applications' };

function Examples(): ReactNode {
  return Object.entries(GROUPS).map(([group, heading]) => (
    <div key={group} role="group" aria-label={heading}>
      <b aria-hidden>{heading}</b>
      {Object.entries(EXAMPLES)
        .filter(([, { description, risk }]) => (description ? 'applied' : definitionOf(risk).regime) === group)
        .map(([name, setup]) => (
          <button key={name} className="plain" onClick={() => open({ setup, warnings: [] })}>
            {setup.title}
          </button>
        ))}
    </div>
  ));
}

export function FileButton({
  label,
  accept,
  className,
  onFile,
}: {
  label: string;
  accept: string;
  className?: string;
  onFile(file: File): void;
}): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const take = ({ target }: { target: HTMLInputElement }): void => {
    if (target.files?.[0]) onFile(target.files[0]);
    target.value = '';
  };
  return (
    <>
      <button className={className} onClick={() => input.current?.click()}>
        {label}
      </button>
      <input ref={input} hidden type="file" accept={accept} onChange={take} />
    </>
  );
}

export const toggleCompare = (on: boolean): void => setView({ compare: on ? counterpartOf(currentSetup()) : null });

export function Header(): ReactNode {
  const comparing = useView('compare') !== null;
  const canUndo = useStoreOf(useStore.temporal, ({ pastStates }) => pastStates.length > 0);
  const canRedo = useStoreOf(useStore.temporal, ({ futureStates }) => futureStates.length > 0);
  return (
    <header>
      <h1>Tailbound</h1>
      <Menu title="Examples">
        <Examples />
      </Menu>
      <FileButton label="Open" className="plain" accept=".json,application/json" onFile={openFile} />
      <button className="plain" onClick={() => saveSetup(currentSetup())}>
        Save
      </button>
      <button className="icon" aria-label="Undo" title="Undo" disabled={!canUndo} onClick={() => travel('undo')}>
        ↺
      </button>
      <button className="icon" aria-label="Redo" title="Redo" disabled={!canRedo} onClick={() => travel('redo')}>
        ↻
      </button>
      <div className="spacer">
        <Progress />
      </div>
      <button className="plain" aria-pressed={comparing} onClick={() => toggleCompare(!comparing)}>
        Compare
      </button>
      <button className="primary" onClick={copyLink}>
        Copy link
      </button>
    </header>
  );
}
