// The figures of one setup, or of two that share their scales.
import { use, useMemo } from 'react';
import type { CSSProperties, ReactNode } from 'react';
import { Decisions } from '../plots/decisions/Decisions.tsx';
import { SlotContext } from '../plots/Figure.tsx';
import type { Slot } from '../plots/Figure.tsx';
import { useHeld } from '../plots/hold.ts';
import { lawSummary } from '../plots/law-summary.ts';
import { Losses } from '../plots/losses/Losses.tsx';
import { ScenarioOptimum } from '../plots/optimum/ScenarioOptimum.tsx';
import { Notice, Results } from '../plots/Results.tsx';
import { LagContext, SceneContext, useScene } from '../plots/scene.ts';
import { ReportExtentsContext, useSharedAxes } from '../plots/shared-axes.ts';
import { Sweep } from '../plots/sweep/Sweep.tsx';
import { WithSymbols } from '../plots/Term.tsx';
import type { Setup } from '../setup/setup.ts';
import { FIGURES } from '../setup/view.ts';
import type { FigureName, View } from '../setup/view.ts';
import { useDebouncedValue } from '../work/hooks.ts';
import { SceneProvider } from './SceneProvider.tsx';
import { setView } from './state/store.ts';
import type { Edit } from './state/store.ts';
import { showData } from './state/ui.ts';
import stageStyles from './Stage.module.css';

const VIEWS: Record<FigureName, ReactNode> = {
  decisions: <Decisions />,
  shrink: <Sweep />,
  optimum: <ScenarioOptimum />,
  losses: <Losses />,
};

/**
 * While δ is dragged, a small figure redraws only about twice a second, which leaves the time to the large one. `place`
 * is the index among the small figures, or −1 for the large one.
 */
function Throttled({ name, place, children }: { name: FigureName; place: number; children: ReactNode }): ReactNode {
  const isSmall = place >= 0;
  const scene = useScene();
  const lag = use(LagContext);
  const { playing } = lag;
  const heldLag = useMemo(() => ({ snapshot: true, draw: false, probing: false, playing }), [playing]);
  // Each small figure has its own waits, in milliseconds, so that they do not all redraw in one long task.
  // Where the answer is rough, their own jobs are slow too, and would take the cores from it.
  const longest = (scene.snapshot.rough && !playing ? 1000 : 450) + 55 * place;
  const earlier = useDebouncedValue(isSmall ? scene : undefined, 140 + 15 * place, longest) ?? scene;
  // Only the feasible sets keep up with a tail as it is drawn. The other small figures wait for the gesture's end.
  const beforeGesture = useHeld(scene, scene.geometry);
  const waits = isSmall && name !== 'decisions' && beforeGesture !== scene;
  // Any other change of view, problem or law is shown at once.
  const trails =
    isSmall &&
    earlier !== scene &&
    earlier.view === scene.view &&
    earlier.geometry === scene.geometry &&
    earlier.setup.risk === scene.setup.risk;
  const shown = waits ? beforeGesture : trails ? earlier : scene;
  return (
    <LagContext value={shown === scene ? lag : heldLag}>
      <SceneContext value={shown}>{children}</SceneContext>
    </LagContext>
  );
}

export interface Side extends Pick<Slot, 'unseen' | 'onSeries' | 'earlier'> {
  /** The side's accessible name, used when two sides are visible. */
  name: string;
  setup: Setup;
  view: View;
  edit: Edit;
  /** Text that goes before the name of the law in the side's title. */
  prefix?: string;
}

/** Which parts of a scene are shown. */
export interface Parts {
  /** One figure only. */
  single: boolean;
  /** No controls on the figures. */
  plain: boolean;
  table: boolean;
  sentence: boolean;
}

function Figures({ side, position, single, plain }: Parts & { side: Side; position?: string }): ReactNode {
  const { view, unseen, onSeries, earlier } = side;
  const slots = useMemo(
    () =>
      FIGURES.filter((name) => name === view.large || !single).map((name) => ({
        name,
        place: FIGURES.filter((one) => one !== view.large).indexOf(name),
        slot: {
          onShowData: showData,
          onEnlarge: name === view.large ? undefined : () => setView({ large: name }),
          side: position,
          plain,
          unseen,
          onSeries,
          earlier,
        },
      })),
    [view.large, single, position, plain, unseen, onSeries, earlier],
  );
  // Every figure keeps its place in the tree, and so its results, when another takes the large slot.
  return slots.map(({ name, place, slot }) => (
    <div
      key={name}
      className={`${stageStyles.slot} ${place < 0 ? stageStyles.large : ''}`}
      style={{ '--place': place, '--places': FIGURES.length - 1 } as CSSProperties}
    >
      {single && !unseen && (
        <p className={stageStyles.sceneTitle}>
          {side.prefix}
          <WithSymbols text={lawSummary(side.setup.risk)} />
        </p>
      )}
      <SlotContext value={slot}>
        <Throttled name={name} place={place}>
          {VIEWS[name]}
        </Throttled>
      </SlotContext>
    </div>
  ));
}

export function Scenes({ sides, ...parts }: Parts & { sides: Side[] }): ReactNode {
  const sharedAxes = useSharedAxes();
  const paired = sides.filter(({ unseen }) => !unseen).length > 1;
  return (
    <div className={`${stageStyles.scenes} ${paired ? 'paired' : ''}`}>
      {sides.map((side, i) => {
        const { name, setup, view, edit, unseen } = side;
        const { partnerExtents, report } = sharedAxes[i];
        const position = paired ? ['left', 'right'][i] : undefined;
        return (
          <section
            key={i}
            className={`${stageStyles.scene} ${parts.single ? stageStyles.alone : ''}`}
            hidden={unseen}
            aria-label={paired ? name : undefined}
          >
            <ReportExtentsContext value={sides.length > 1 ? report : undefined}>
              <SceneProvider
                side={unseen ? undefined : (position ?? 'left')}
                {...{ setup, view, edit, partnerExtents }}
              >
                <Figures {...parts} side={side} position={position} />
                {!unseen && (parts.table || parts.sentence) && (
                  <div className={stageStyles.answers} data-title={paired ? lawSummary(setup.risk) : undefined}>
                    {parts.table && <Results />}
                    {parts.sentence && <Notice />}
                  </div>
                )}
              </SceneProvider>
            </ReportExtentsContext>
          </section>
        );
      })}
    </div>
  );
}
