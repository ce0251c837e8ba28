import type { ReactNode } from 'react';
import { useStore as useStoreOf } from 'zustand';
import { definitionOf } from '../laws/index.ts';
import { EXAMPLES } from '../setup/examples.ts';
import { linkTo } from '../setup/link.ts';
import { withView } from '../setup/view.ts';
import { FileButton } from './controls/FileButton.tsx';
import { Menu } from './controls/Menu.tsx';
import { Guard } from './Guard.tsx';
import { Progress } from './Progress.tsx';
import { stepper } from './shortcuts.ts';
import { openFile, saveSetup } from './state/files.ts';
import { counterpartOf } from './state/laws.ts';
import { prefer } from './state/preferences.ts';
import { copyLink } from './state/sharing.ts';
import { currentSetup, openAlong, setView, travel, useSetup, useStore, useView } from './state/store.ts';
import { showDialog, useUi } from './state/ui.ts';
import type { DialogName } from './state/ui.ts';
import { BackToLesson, LessonMenu } from './teaching/lazy.ts';
import { setPresenting } from './teaching/present.ts';

const GROUPS = { light: 'Light tails', heavy: 'Heavy tails', applied: 'Applications' };

function Examples(): ReactNode {
  return Object.entries(GROUPS).map(([group, heading]) => (
    <div key={group} role="group" aria-label={heading}>
      <b aria-hidden>{heading}</b>
      {Object.entries(EXAMPLES)
        .filter(([, { description, risk }]) => (description ? 'applied' : definitionOf(risk).regime) === group)
        .map(([name, setup]) => (
          <button key={name} className="plain" onClick={() => openAlong({ setup, warnings: [] })}>
            {setup.title}
          </button>
        ))}
    </div>
  ));
}

const THEMES = { light: 'Light', dark: 'Dark', contrast: 'High contrast' };

function Themes(): ReactNode {
  const choose = (theme: keyof typeof THEMES): void => {
    prefer('theme', theme);
    setView({ theme });
  };
  return (
    <div>
      {Object.entries(THEMES).map(([theme, name]) => (
        <button key={theme} className="plain" onClick={() => choose(theme as keyof typeof THEMES)}>
          {name}
        </button>
      ))}
    </div>
  );
}

const opener = (label: string, dialog: DialogName, disabled = false): ReactNode => (
  <button className="plain" disabled={disabled} onClick={() => showDialog(dialog)}>
    {label}
  </button>
);

export function Header(): ReactNode {
  const [compare, lesson, deck] = [useView('compare'), useView('lesson'), useView('deck')];
  // A table is no setup until it is opened in the explorer, so there is nothing to save or share.
  const onData = useUi((ui) => ui.page === 'data');
  const canUndo = useStoreOf(useStore.temporal, ({ pastStates }) => pastStates.length > 0);
  const canRedo = useStoreOf(useStore.temporal, ({ futureStates }) => futureStates.length > 0);
  return (
    <header>
      <h1>Tailbound</h1>
      <Menu title="Examples">
        <Examples />
      </Menu>
      <Menu title="Lessons">
        <div>
          <Guard of={null}>
            <LessonMenu />
          </Guard>
          {opener('Your own lesson…', 'deck')}
        </div>
      </Menu>
      <button
        className="plain"
        aria-pressed={onData}
        onClick={() => useUi.setState({ page: onData ? undefined : 'data' })}
      >
        Your data
      </button>
      <FileButton label="Open" className="plain" accept=".json,application/json" onFile={openFile} />
      <button className="plain" disabled={onData} onClick={() => saveSetup(currentSetup())}>
        Save
      </button>
      <button className="icon" aria-label="Undo" title="Undo" disabled={!canUndo} onClick={() => travel('undo')}>
        ↺
      </button>
      <button className="icon" aria-label="Redo" title="Redo" disabled={!canRedo} onClick={() => travel('redo')}>
        ↻
      </button>
      {lesson?.away && (
        <Guard of={null}>
          <BackToLesson place={lesson} />
        </Guard>
      )}
      {deck?.at === null && (
        <button className="plain link" onClick={() => showDialog('deck')}>
          Your steps ({deck.steps.length})
        </button>
      )}
      <div className="spacer">
        <Progress />
      </div>
      <button
        className="plain"
        disabled={onData}
        aria-pressed={compare !== null}
        onClick={() => setView({ compare: compare ? null : counterpartOf(currentSetup()) })}
      >
        Compare
      </button>
      <button className="plain" disabled={onData} onClick={() => setPresenting(true)}>
        Present
      </button>
      {opener('Export', 'export')}
      {opener('Share', 'share', onData)}
      <Menu title="Theme">
        <Themes />
      </Menu>
      {opener('Help', 'help')}
      <button className="primary" disabled={onData} onClick={() => copyLink(currentSetup())}>
        Copy link
      </button>
    </header>
  );
}

export function PresentHeader(): ReactNode {
  return (
    <header>
      <h1>Tailbound</h1>
      <div className="spacer">
        <Progress />
      </div>
      <button className="icon" aria-label="Step back" onClick={() => stepper()?.(-1)}>
        ←
      </button>
      <button className="icon" aria-label="Step forward" onClick={() => stepper()?.(1)}>
        →
      </button>
      <button className="plain" onClick={() => setPresenting(true)}>
        Full screen
      </button>
      {opener('Share', 'share')}
      <button className="plain" onClick={() => setPresenting(false)}>
        Stop presenting
      </button>
    </header>
  );
}

export function EmbedHeader(): ReactNode {
  const setup = useSetup();
  return (
    <header>
      <h1>{setup.title ?? 'Tailbound'}</h1>
      <div className="spacer">
        <Progress />
      </div>
      <a href={linkTo(withView(setup, { embed: false }), location.href)} target="_blank" rel="noreferrer">
        Open in Tailbound
      </a>
    </header>
  );
}
