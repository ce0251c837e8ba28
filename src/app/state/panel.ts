import { createContext, use } from 'react';
import type { Setup } from '../../setup/setup.ts';
import type { Edit } from './store.ts';

/** The setup that the controls edit: the main one, or the other side of a comparison. */
export interface Panel {
  setup: Setup;
  edit: Edit;
}

export const PanelContext = createContext<Panel | null>(null);
export const usePanel = (): Panel => use(PanelContext) as Panel;
