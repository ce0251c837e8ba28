// What the pictures of one, two and more decisions have in common.
import { use } from 'react';
import type { ReactNode } from 'react';
import { fixedHalfSpaces } from '../../jobs/half-spaces.ts';
import { rounded } from '../../numerics/vectors.ts';
import type { View } from '../../setup/view.ts';
import { Check } from '../inputs.tsx';
import type { Options } from '../inputs.tsx';
import { FIGURE_NAMES } from '../names.ts';
import { whyNoPlan } from '../notice.ts';
import { LagContext, useScene } from '../scene.ts';
import type { Scene } from '../scene.ts';

export const NAME = FIGURE_NAMES.decisions;

/** How to read regions that are drawn as lines or as shells. */
export function regionGuide({ geometry, view }: Scene, boundary: 'line' | 'shell'): string {
  if (view.show.length === 0) return 'No method’s region is shown.';
  const hasX = fixedHalfSpaces(geometry).length > 0;
  if (geometry.general)
    return `Each method picks the best plan${hasX ? ' in X' : ''} on the safe side of its line; Exact’s is shaded.`;
  return `Each method picks the best plan inside its ${boundary}${hasX ? ' and, but for the limit, inside X' : ''}.`;
}

const hasSolid = ({ geometry }: Scene): boolean => geometry.m <= 3 && !geometry.general;

export function spaceOf(scene: Scene): View['space'] {
  const { view, geometry, snapshot } = scene;
  if (view.space !== 'solid' || hasSolid(scene)) return view.space;
  // Without an optimum there are no bars.
  return geometry.general && snapshot.solutions.exact.x ? 'bars' : 'slice';
}

export function useSpaceModes():
  { value: View['space']; options: Options<View['space']>; onChange(space: View['space']): void } | undefined {
  const scene = useScene();
  const options = [
    ['solid', '3-D'],
    ['slice', 'Slice'],
    ['bars', 'Bars'],
  ] as const;
  const { m } = scene.geometry;
  return m < 3
    ? undefined
    : {
        value: spaceOf(scene),
        options: options.slice(hasSolid(scene) ? 0 : 1),
        onChange: (space) => scene.setView({ space }),
      };
}

export function statusNote({ snapshot, picked }: Scene): string | undefined {
  const { exact } = snapshot.solutions;
  if (!exact.x) return whyNoPlan(exact);
  return picked.value?.exhausted ? 'This draw reached its memory budget, so its region is not drawn.' : undefined;
}

export function ViewCheck({
  label,
  field,
  disabled,
}: {
  label: string;
  disabled?: boolean;
  field: 'cloud' | 'poisson' | 'traces' | 'rules' | 'band';
}): ReactNode {
  const { view, setView } = useScene();
  return (
    <Check
      label={label}
      value={view[field] && !disabled}
      disabled={disabled}
      onChange={(on) => setView({ [field]: on })}
    />
  );
}

export function ProbeCheck(): ReactNode {
  const { snapshot, edit } = useScene();
  const { probing } = use(LagContext);
  const { axisStarts, axisExtents, scale, solutions } = snapshot;
  // It starts near the exact plan, on the side of the axes' start.
  const start = axisStarts.map((low, j) => {
    const near = solutions.exact.x?.[j] ?? (low + axisExtents[j]) / (2 * scale);
    return rounded(low + 0.8 * (near - low), low === 0 ? 3 : 4);
  });
  return (
    <Check
      label="Probe"
      value={probing}
      onChange={(on) => edit((current) => ({ ...current, probe: on ? start : undefined }), 'probe on')}
    />
  );
}
