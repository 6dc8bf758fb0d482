import { create } from 'zustand';

export type TabId = 'moves' | 'voicing' | 'bands' | 'dynamics' | 'send';

/** What only the window needs to know. */
export interface View {
  dialog: 'audio' | 'presets' | 'save' | null;
  /** The line about the control under the pointer or in focus. */
  hint: string;
  /** Why a typed value was not taken. */
  typingError: string | null;
  isFrozen: boolean;
  isScopeFilling: boolean;
  /** The lower strip's open tab. */
  tab: TabId;
}

export const useView = create<View>(() => ({
  dialog: null,
  hint: '',
  typingError: null,
  isFrozen: false,
  isScopeFilling: false,
  tab: 'moves',
}));

export const showDialog = (dialog: View['dialog']): void => useView.setState({ dialog });

export const toggleView = (key: 'isFrozen' | 'isScopeFilling'): void =>
  useView.setState((view) => ({ [key]: !view[key] }));
