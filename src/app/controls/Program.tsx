import { useEffect, useRef } from 'react';
import type { ReactNode } from 'react';
import { useActivity } from '../../work/activity.ts';
import { useSettled } from '../../work/hooks.ts';
import { usePanel } from '../state/panel.ts';
import { programLines } from './program-tex.ts';

/** KaTeX is a third of the page's script, so it waits until the first answer is in. */
const firstAnswer = new Promise<void>((resolve) =>
  useActivity.subscribe((now, before) => now.running < before.running && setTimeout(resolve, 50)),
);

function Formula({ tex }: { tex: string }): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const node = element.current as HTMLDivElement;
    firstAnswer
      .then(() => import('./typeset.ts'))
      .then(({ render }) => render(tex, node))
      .catch(() => (node.textContent = tex));
  }, [tex]);
  return <div ref={element} />;
}

export function Program(): ReactNode {
  const problem = useSettled(usePanel().setup.problem);
  return (
    <div className="program" role="group" aria-label="The program">
      {programLines(problem).map((tex, i) => (
        <Formula key={i} tex={tex} />
      ))}
    </div>
  );
}
