import { EventEmitter } from 'node:events';
import type { EffectState, Notice } from '../../ipc/effect/state.js';

const MAX_NOTICES = 3;
/** An error stays until it is dismissed. */
const SHOWN_MS = { info: 8000, warning: 25_000 };

/** What code that serves every window needs of a store. */
export type EffectStore = Pick<StateStore<EffectState>, 'state' | 'notify' | 'dismiss'> & {
  set(changes: Partial<Omit<EffectState, 'display'>>): void;
};

/** One window's state. The page, the sound and whatever saves it each follow its changes. */
export class StateStore<State extends EffectState> extends EventEmitter<{ change: [Partial<State>] }> {
  private noticeCount = 0;
  private queuedChanges: Partial<State>[] = [];

  constructor(private current: State) {
    super();
  }

  get state(): Readonly<State> {
    return this.current;
  }

  set(changes: Partial<State>): void {
    this.current = { ...this.current, ...changes };
    // A listener may set too. Its change waits its turn, or later listeners would hear the two in the wrong order.
    if (this.queuedChanges.push(changes) > 1) return;
    try {
      for (const next of this.queuedChanges) this.emit('change', next);
    } finally {
      this.queuedChanges = [];
    }
  }

  notify(tone: Notice['tone'], text: string, command?: string): void {
    const id = ++this.noticeCount;
    if (tone !== 'error') setTimeout(() => this.dismiss((notice) => notice.id === id), SHOWN_MS[tone]);
    const others = this.current.notices.filter((notice) => notice.text !== text);
    this.setNotices([...others, { id, tone, text, command }].slice(-MAX_NOTICES));
  }

  dismiss(isDone: (notice: Notice) => boolean): void {
    const { notices } = this.current;
    if (notices.some(isDone)) this.setNotices(notices.filter((notice) => !isDone(notice)));
  }

  private setNotices(notices: Notice[]): void {
    this.set({ notices } as Partial<State>);
  }
}
