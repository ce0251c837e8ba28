import type { ReactNode } from 'react';
import { runAgain, useActivity } from '../work/activity.ts';
import { useMessages } from './state/messages.ts';
import { useView } from './state/store.ts';
import { useUi } from './state/ui.ts';

function Banner({
  role,
  onDismiss,
  children,
}: {
  role: 'alert' | 'status';
  onDismiss(): void;
  children: ReactNode;
}): ReactNode {
  return (
    <div role={role} className={`banner ${role}`}>
      <div>{children}</div>
      <button className="icon" aria-label="Dismiss" onClick={onDismiss}>
        ×
      </button>
    </div>
  );
}

export function Messages(): ReactNode {
  const { alert, warnings, done } = useMessages();
  const failure = useActivity((activity) => activity.failure);
  const update = useUi((ui) => ui.update);
  const presenting = useView('present');
  const restarts = useActivity((activity) => activity.restarts);
  return (
    <div className="messages">
      {alert && (
        <Banner role="alert" onDismiss={() => useMessages.setState({ alert: undefined })}>
          {alert}
        </Banner>
      )}
      {(failure || restarts > 0) && (
        <Banner
          role={failure ? 'alert' : 'status'}
          onDismiss={() => useActivity.setState({ failure: undefined, restarts: 0 })}
        >
          {failure ? (
            <>
              {failure} <button onClick={runAgain}>Try again</button>
            </>
          ) : (
            'A background worker failed and was restarted. Nothing was lost.'
          )}
        </Banner>
      )}
      {warnings.length > 0 && (
        <Banner role="status" onDismiss={() => useMessages.setState({ warnings: [] })}>
          {warnings.map((warning, i) => (
            <p key={i}>{warning}</p>
          ))}
        </Banner>
      )}
      {update && !presenting && (
        <Banner role="status" onDismiss={() => useUi.setState({ update: undefined })}>
          A new version of Tailbound is ready. <button onClick={update}>Reload now</button>
        </Banner>
      )}
      <div aria-live="polite">{done && <div className="banner done">{done}</div>}</div>
    </div>
  );
}
