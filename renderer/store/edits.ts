import type { ParameterId, ParameterValue } from '../../dsp/parameters/index.js';
import { bridge } from './bridge.js';
import { useStore } from './store.js';

export function setParameter(id: ParameterId, value: ParameterValue): void {
  useStore.setState(({ parameters }) => ({ parameters: { ...parameters, [id]: value } }));
  void bridge.setParameters({ [id]: value });
}
