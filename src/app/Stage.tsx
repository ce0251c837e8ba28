// The figures: one large and three small, or the large one of two setups side by side.
import { use, useMemo } from 'react';
import type { CSSProperties, ReactNode } from 'react';
import { Decisions } from '../plots/decisions/Decisions.tsx';
import { SlotContext } from '../plots/Figure.tsx';
import { Switch } from '../plots/inputs.tsx';
import { lawSummary } from '../plots/law-summary.ts';
import { Losses } from '../plots/losses/Losses.tsx';
import { ScenarioOptimum } from '../plots/optimum/ScenarioOptimum.tsx';
import { Notice, Results } from '../plots/Results.tsx';
import { LagContext, SceneContext, useScene } from '../plots/scene.ts';
import { Shrink } from '../plots/shrink/Shrink.tsx';
import { FIGURES, viewOf } from '../setup/view.ts';
import type { FigureName } from '../setup/view.ts';
import { useSettled } from '../work/hooks.ts';
import { SceneProvider } from './SceneProvider.tsx';
import { editCompared, editMain, setView, useSetup } from './state/store.ts';
import { showData } from './state/ui.ts';

const VIEWS: Record<FigureName, [string, ReactNode]> = {
  decisions: ['Decisions', <Decisions />],
  shrink: ['Against δ', <Shrink />],
  optimum: ['Many draws', <ScenarioOptimum />],
  losses: ['Loss space', <Losses />],
};

/** While δ is dragged, a small figure redraws a few times a second, which leaves the time to the large one. */
function Paced({ place, children }: { place: number; children: ReactNode }): ReactNode {
  const lazily = place >= 0;
  const [scene, lag] = [useScene(), use(LagContext)];
  // Different waits keep the three from redrawing in one long task.
  const earlier = useSettled(lazily ? scene : undefined, 60 + 15 * place, 230 + 45 * place) ?? scene;
  const held =
    lazily &&
    earlier !== scene &&
    earlier.view === scene.view &&
    earlier.geometry === scene.geometry &&
    earlier.setup.risk === scene.setup.risk;
  return (
    <LagContext value={held ? BEHIND : lag}>
      <SceneContext value={held ? earlier : scene}>{children}</SceneContext>
    </LagContext>
  );
}

const BEHIND = { snapshot: true, draw: false, probing: false };

interface StageProps {
  /** One figure only. */
  single: boolean;
  /** No controls on the figures. */
  plain: boolean;
  table: boolean;
  sentence: boolean;
}

export function Stage({ single, plain, table, sentence }: StageProps): ReactNode {
  const setup = useSetup();
  const view = viewOf(setup);
  const { compare, large } = view;
  const other = useMemo(() => compare && { ...compare, delta: setup.delta }, [compare, setup.delta]);
  const alone = single || other !== null;
  const sides = [
    { side: 'left', setup, edit: editMain },
    ...(other ? [{ side: 'right', setup: other, edit: editCompared }] : []),
  ];

  const placeOf = (name: FigureName): number => FIGURES.filter((one) => one !== large).indexOf(name);

  // Every figure keeps its place in the tree, and so its results, when another takes the large slot.
  const figures = (side: string): ReactNode =>
    FIGURES.filter((name) => name === large || !alone).map((name) => (
      <div
        key={name}
        className={name === large ? 'slot large' : 'slot'}
        style={{ '--place': placeOf(name) } as CSSProperties}
      >
        <SlotContext
          value={{
            onShowData: showData,
            plain,
            side: other ? side : undefined,
            onEnlarge: name === large ? undefined : () => setView({ large: name }),
          }}
        >
          <Paced place={placeOf(name)}>{VIEWS[name][1]}</Paced>
        </SlotContext>
      </div>
    ));
  return (
    <div className="stage">
      {alone && !plain && (
        <div className="toolbar views">
          <Switch
            label="View"
            value={large}
            options={FIGURES.map((name) => [name, VIEWS[name][0]] as const)}
            onChange={(name) => setView({ large: name })}
          />
        </div>
      )}
      <div className="scenes">
        {sides.map((side) => (
          <section
            key={side.side}
            className={alone ? 'scene alone' : 'scene'}
            aria-label={other ? `${side.side === 'left' ? 'Left' : 'Right'} setup` : undefined}
          >
            {alone && <p className="scene-title">{lawSummary(side.setup.risk)}</p>}
            <SceneProvider {...side} view={view}>
              {figures(side.side)}
              <div className="answers">
                {table && <Results />}
                {sentence && <Notice />}
              </div>
            </SceneProvider>
          </section>
        ))}
      </div>
    </div>
  );
}
