// The service worker. A new version waits until the person asks for it, so a lecture is never interrupted.
import { useUi } from './state/ui.ts';

export async function keepForOffline(): Promise<void> {
  const registration = await navigator.serviceWorker.register('sw.js');
  const offer = (): void => {
    const { waiting, active } = registration;
    if (!waiting || !active) return;
    const update = (): void => {
      navigator.serviceWorker.addEventListener('controllerchange', () => location.reload());
      waiting.postMessage({ type: 'SKIP_WAITING' });
    };
    useUi.setState({ update });
  };
  offer();
  registration.installing?.addEventListener('statechange', offer);
  registration.addEventListener('updatefound', () => registration.installing?.addEventListener('statechange', offer));
}
