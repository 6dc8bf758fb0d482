import type { AppState } from '../../ipc/state.js';
import { risksFeedback } from '../audio/devices/feedback-risk.js';
import type { Store } from './store.js';

/** Keeps a live input off the speakers until its devices are known, and the user has accepted any risk in them. */
export class FeedbackGuard {
  private acceptedRoute: string | undefined;

  constructor(private readonly store: Store) {
    store.on('change', () => {
      if (!store.state.muted && this.riskyRoute(store.state))
        store.set({ muted: true, hasFeedbackRisk: true });
    });
  }

  /** Whether the output must stay silent, muted or not. */
  mustMute(state: AppState): boolean {
    return state.source === 'input' && (!state.status.stream?.input || this.riskyRoute(state) !== undefined);
  }

  answer(isAccepted: boolean): void {
    if (isAccepted) this.acceptedRoute = this.riskyRoute(this.store.state);
    this.store.set({ hasFeedbackRisk: false, muted: !isAccepted });
  }

  private riskyRoute({ source, status: { stream } }: AppState): string | undefined {
    if (source !== 'input' || !stream?.input || !stream.output || !risksFeedback(stream.input, stream.output))
      return undefined;
    const route = `${stream.input.name}\n${stream.output.name}`;
    return route === this.acceptedRoute ? undefined : route;
  }
}
