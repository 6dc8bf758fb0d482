// The processor time and memory of a family of Electron's processes.
import { setTimeout as sleep } from 'node:timers/promises';
import { cpuSeconds, familyOf, proportionalMegabytes, roleOf } from '../rigs/processes.js';
import { median, withSpread } from './support.js';

const WATCH_SECONDS = 10;
const ROLES = ['main', 'audio', 'renderer', 'compositing', 'other'];
export const MEASURES = {
  percent: { name: 'Processor', unit: '% of a core', mostShare: 1 },
  megabytes: { name: 'Memory', unit: 'MB', mostShare: 1 },
};

export type Measure = keyof typeof MEASURES;
/** What each process of an app takes. */
export type Footprint = ({ role: string } & Record<Measure, number>)[];

export async function footprint(pid: number): Promise<Footprint> {
  await sleep(4000);
  const family = familyOf(pid);
  const before = family.map((one) => cpuSeconds(one.pid));
  await sleep(1000 * WATCH_SECONDS);
  return family.map((one, i) => ({
    role: roleOf(one),
    percent: (100 * (cpuSeconds(one.pid) - before[i])) / WATCH_SECONDS,
    megabytes: proportionalMegabytes(one.pid),
  }));
}

export const totalsOf = (rounds: Footprint[], measure: Measure, role?: string): number[] =>
  rounds.map((round) => round.reduce((sum, one) => sum + (!role || one.role === role ? one[measure] : 0), 0));

export function describe(rounds: Footprint[], measure: Measure): string {
  const parts = ROLES.map((role) => `${role} ${median(totalsOf(rounds, measure, role)).toFixed(0)}`);
  return `${withSpread(totalsOf(rounds, measure))} ${MEASURES[measure].unit}: ${parts.join(', ')}`;
}
