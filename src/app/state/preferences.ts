// What belongs to this browser rather than to a link. Where storage is blocked, it lasts for the visit.
import { create } from 'zustand';

type Preference = 'theme' | 'publicAddress';

function stored(name: Preference): string {
  try {
    return localStorage.getItem(`tailbound.${name}`) ?? '';
  } catch {
    return '';
  }
}

export const usePreferences = create<Record<Preference, string>>(() => ({
  theme: stored('theme'),
  publicAddress: stored('publicAddress'),
}));

export function prefer(name: Preference, value: string): void {
  usePreferences.setState({ [name]: value });
  try {
    localStorage.setItem(`tailbound.${name}`, value);
  } catch {
    // The store above still has it.
  }
}
