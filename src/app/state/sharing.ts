import { linkTo } from '../../setup/link.ts';
import { TOO_LARGE, fitsInLink } from './address.ts';
import { confirmDone, useMessages } from './messages.ts';
import { currentSetup } from './store.ts';

export async function copyLink(): Promise<void> {
  if (!fitsInLink(currentSetup())) return useMessages.setState({ alert: TOO_LARGE });
  try {
    await navigator.clipboard.writeText(linkTo(currentSetup(), location.href));
    confirmDone('Link copied.');
  } catch {
    useMessages.setState({ alert: 'The browser did not allow copying. The link is in the address bar.' });
  }
}
