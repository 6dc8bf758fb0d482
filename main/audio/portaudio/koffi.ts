import type * as Koffi from 'koffi';
import { createRequire } from 'node:module';

/** On demand, so that a koffi that will not load costs only what needs it. */
export const loadKoffi = (): typeof Koffi => createRequire(__filename)('koffi') as typeof Koffi;
