import { EventEmitter } from 'node:events';
import type { AppState, Notice } from '../../ipc/state.js';

const MOST_NOTICES = 3;

/** The app's state. The window, the audio and the settings file each follow its changes. */
export class Store extends EventEmitter<{ change: [Partial<AppState>] }> {
  private noticeCount = 0;

  constructor(private current: AppState) {
    super();
  }

  get state(): Readonly<AppState> {
    return this.current;
  }

  set(changes: Partial<AppState>): void {
    this.current = { ...this.current, ...changes };
    this.emit('change', changes);
  }

  notify(tone: Notice['tone'], text: string): void {
    const others = this.current.notices.filter((notice) => notice.text !== text);
    this.set({ notices: [...others, { id: ++this.noticeCount, tone, text }].slice(-MOST_NOTICES) });
  }

  dismiss(id: number): void {
    this.set({ notices: this.current.notices.filter((notice) => notice.id !== id) });
  }
}
