import { create } from 'zustand';

/** What only the window needs to know. */
export interface View {
  dialog: 'audio' | null;
  /** Why a typed value was not taken. */
  typingError: string | null;
  /** Whether a file is being dragged over the window. */
  isDropping: boolean;
}

export const useView = create<View>(() => ({ dialog: null, typingError: null, isDropping: false }));

export const showDialog = (dialog: View['dialog']): void => useView.setState({ dialog });
