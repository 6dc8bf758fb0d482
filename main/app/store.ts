import { EventEmitter } from 'node:events';
import { STOPPED, type AppState, type Notice } from '../../ipc/state.js';
import type { Settings } from '../state/settings.js';

const MAX_NOTICES = 3;
/** An error stays until it is dismissed. */
const SHOWN_MS = { info: 8000, warning: 25_000 };

/** The app's state. The window, the audio and the settings file each follow its changes. */
export class Store extends EventEmitter<{ change: [Partial<AppState>] }> {
  private noticeCount = 0;
  private queuedChanges: Partial<AppState>[] = [];

  private current: AppState;

  constructor({ parameters, presetName, audio, midi, display, send }: Settings) {
    super();
    this.current = {
      parameters,
      presetName,
      audio,
      midi,
      display,
      send,
      csvName: null,
      // Every launch starts on the demo and muted, so none sends a microphone to the speakers.
      source: 'demo',
      demo: 'beat',
      muted: true,
      status: { stream: null, fault: null },
      xruns: { count: 0, remedy: null },
      measuredLatencyFrames: null,
      hasFeedbackRisk: false,
      isVisible: true,
      presets: [],
      notices: [],
      file: null,
      keyFile: null,
      overview: null,
      transport: STOPPED,
      exportLoop: 'auto',
      exportGuard: false,
      tasks: {},
      recording: null,
    };
  }

  get state(): Readonly<AppState> {
    return this.current;
  }

  set(changes: Partial<AppState>): void {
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
    this.set({ notices: [...others, { id, tone, text, command }].slice(-MAX_NOTICES) });
  }

  dismiss(isDone: (notice: Notice) => boolean): void {
    const { notices } = this.current;
    if (notices.some(isDone)) this.set({ notices: notices.filter((notice) => !isDone(notice)) });
  }
}
