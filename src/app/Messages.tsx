import { useEffect, useState } from 'react';
import type { ReactNode } from 'react';
import { whole } from '../plots/format.ts';
import { cancelAll, runAgain, useActivity } from '../work/activity.ts';
import { useMessages } from './state/messages.ts';
import { useUi } from './state/ui.ts';

export function Banner({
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

export function Messages({ children }: { children?: ReactNode }): ReactNode {
  const { alert, warnings, done } = useMessages();
  const failure = useActivity((activity) => activity.failure);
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
      {children}
      <div aria-live="polite">{done && <div className="banner done">{done}</div>}</div>
    </div>
  );
}

/** Work that ends sooner than this shows no progress bar. */
const PATIENCE = 500;

function Bar(): ReactNode {
  const { running, finished } = useActivity();
  const drawing = useUi((ui) => ui.drawing);
  const [late, setLate] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setLate(true), PATIENCE);
    return () => clearTimeout(timer);
  }, []);
  if (!late) return null;
  const text = drawing ? `${whole(drawing.done)} of ${whole(drawing.total)} draws` : 'Computing';
  const cancel = (): void => {
    drawing?.stopHere();
    if (running > 1 || !drawing) cancelAll();
  };
  return (
    <div className="progress">
      <progress
        aria-label={text}
        value={drawing ? drawing.done / drawing.total : (finished + 0.5) / (finished + running)}
      />
      <span>{text}</span>
      <button onClick={cancel}>Cancel</button>
    </div>
  );
}

export function Progress(): ReactNode {
  const busy = useActivity(({ running }) => running > 0);
  const cancelled = useActivity((activity) => activity.cancelled);
  const playing = useUi((ui) => ui.playing);
  if (cancelled)
    return (
      <div className="progress">
        <span>Cancelled</span>
        <button onClick={runAgain}>Resume</button>
      </div>
    );
  return busy && !playing && <Bar />;
}
