import { EventEmitter } from 'node:events';
import {
  PARAMETERS,
  type ParameterId,
  type ParameterValue,
  type ParameterValues,
} from '../../dsp/parameters/index.js';
import type { Link } from './link/link.js';
import type { EditorStore } from './store.js';

type Changes = Partial<ParameterValues>;

const EXTERNAL_KEY = 'externalKey';

/** A choice goes over the link as its index. */
function toNumber(id: ParameterId, value: ParameterValue): number {
  const spec = PARAMETERS[id];
  return spec.kind === 'choice' ? (spec.choices as readonly ParameterValue[]).indexOf(value) : Number(value);
}

/** A host keeps a value as a 32-bit number, so 250 may come back as 249.999954. A preset would then count as edited. */
function fromNumber(id: ParameterId, number: number): ParameterValue | undefined {
  const spec = PARAMETERS[id];
  if (spec.kind === 'choice') return spec.choices[Math.round(number)];
  return spec.clamp(Number(Number(number.toPrecision(6)).toFixed(4)) || 0);
}

/** Keeps an editor's parameters and the host's in step. `moved` has the host's changes. */
export class HostParameters extends EventEmitter<{ moved: [Changes]; cancelled: [] }> {
  private readonly open = new Set<ParameterId>();
  /** Gestures that were ended without the page, whose changes may still be on their way. */
  private readonly cancelled = new Set<ParameterId>();

  constructor(
    private readonly link: Link,
    private readonly store: EditorStore,
  ) {
    super();
    link.on('values', (...words) => this.receive(words));
    link.on('cancel', () => this.cancel());
  }

  begin(id: ParameterId): void {
    this.cancelled.delete(id);
    if (this.open.has(id)) return;
    this.open.add(id);
    this.link.send('begin', id);
  }

  /** A change outside a gesture is given one of its own. */
  set(changes: Changes): void {
    for (const [id, value] of Object.entries(changes) as [ParameterId, ParameterValue][]) {
      if (this.cancelled.has(id)) continue;
      const isAlone = !this.open.has(id);
      this.begin(id);
      this.store.set({ parameters: { ...this.store.state.parameters, [id]: value } });
      this.link.send('set', id, toNumber(id, value));
      if (isAlone) this.end(id);
    }
  }

  /** Gives the value that stands, since the host's changes may have crossed the page's. */
  end(id: ParameterId): ParameterValue {
    if (this.open.delete(id)) this.link.send('end', id);
    this.cancelled.delete(id);
    return this.store.state.parameters[id];
  }

  /** For a page that cannot end them itself. */
  endAll(): void {
    for (const id of this.open) this.link.send('end', id);
    this.cancel();
  }

  setExternalKey(hasExternalKey: boolean): void {
    this.link.send('begin', EXTERNAL_KEY);
    this.link.send('set', EXTERNAL_KEY, Number(hasExternalKey));
    this.link.send('end', EXTERNAL_KEY);
    this.store.set({ hasExternalKey });
  }

  private cancel(): void {
    for (const id of this.open) this.cancelled.add(id);
    this.open.clear();
    this.emit('cancelled');
  }

  private receive(words: string[]): void {
    const changes: Record<string, ParameterValue> = {};
    for (let i = 0; i + 1 < words.length; i += 2) {
      const [word, number] = [words[i], parseFloat(words[i + 1])];
      if (!Number.isFinite(number)) continue;
      if (word === EXTERNAL_KEY) this.store.set({ hasExternalKey: number >= 0.5 });
      if (!Object.hasOwn(PARAMETERS, word)) continue;
      const id = word as ParameterId;
      const value = fromNumber(id, number);
      if (value !== undefined && value !== this.store.state.parameters[id]) changes[id] = value;
    }
    if (Object.keys(changes).length === 0) return;
    this.store.set({ parameters: { ...this.store.state.parameters, ...changes } });
    this.emit('moved', changes);
  }
}
