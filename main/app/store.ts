import { STOPPED, type AppState } from '../../ipc/state.js';
import { storedPartOf, type Settings } from '../state/settings.js';
import { StateStore } from '../window/store.js';

/** The standalone app's state. */
export class Store extends StateStore<AppState> {
  constructor(settings: Settings) {
    super({
      ...storedPartOf(settings),
      hasOscFault: false,
      csvName: null,
      // Every launch starts on the demo and muted, so none sends a microphone to the speakers.
      source: 'demo',
      demo: 'beat',
      muted: true,
      status: { stream: null, fault: null },
      xruns: { count: 0, remedy: null },
      measuredLatencyFrames: null,
      hasFeedbackRisk: false,
      calibrationRun: null,
      isVisible: true,
      presets: [],
      notices: [],
      file: null,
      keyFile: null,
      overview: null,
      transport: STOPPED,
      tasks: {},
      recording: null,
    });
  }
}
