import { EventEmitter } from 'node:events';
import { STOPPED, type AppState, type Notice } from '../../ipc/state.js';
import type { Settings } from '../state/settings.js';

const MOST_NOTICES = 3;

/** The app's state. The window, the audio and the settings file each follow its changes. */
export class Store extends EventEmitter<{ change: [Partial<AppState>] }> {
  private noticeCount = 0;

  private current: AppState;

  constructor({ parameters, presetName, audio, midi, display }: Settings) {
    super();
    this.current = {
      parameters,
      presetName,
      audio,
      midi,
      display,
      // Every launch starts on the demo and muted, so none sends a microphone to the speakers.
      source: 'demo',
      demo: 'beat',
      muted: true,
      status: { stream: null, fault: null },
      xruns: { count: 0, remedy: null },
      measuredLatencyFrames: null,
      isFeedbackFeared: false,
      isVisible: true,
      presets: [],
      notices: [],
      file: null,
      keyFile: null,
      overview: null,
      transport: STOPPED,
      tasks: {},
      recording: null,
    };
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
