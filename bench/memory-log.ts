import { readFileSync } from 'node:fs';
import { familyOf, hostsOf } from '../rigs/processes.js';

type Point = [hours: number, megabytes: number];

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

/** Heaps and stacks. Unlike the proportional set size, it does not change when another program starts or ends. */
const privateMegabytes = (pid: number): number =>
  Number(/^RssAnon:\s+(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]) / 1024;

/** By least squares. */
function slopeOf(points: Point[]): number {
  const meanHours = sum(points.map(([hours]) => hours)) / points.length;
  return (
    sum(points.map(([hours, megabytes]) => (hours - meanHours) * megabytes)) /
    sum(points.map(([hours]) => (hours - meanHours) ** 2))
  );
}

/** The private memory of an app and of its audio host over time. */
export class MemoryLog {
  private readonly points: Record<'host' | 'app', Point[]> = { host: [], app: [] };

  constructor(private readonly appPid: number) {}

  sample(): void {
    const hours = performance.now() / 3_600_000;
    this.points.host.push([hours, sum(hostsOf(this.appPid).map(privateMegabytes))]);
    this.points.app.push([hours, sum(familyOf(this.appPid).map(({ pid }) => privateMegabytes(pid)))]);
  }

  /** The slope leaves out the first half, in which code is still being compiled. */
  summary(of: 'host' | 'app'): { quarters: number[]; megabytesPerHour: number } {
    const points = this.points[of];
    return {
      quarters: [1, 2, 3, 4].map((quarter) => points[Math.ceil((quarter * points.length) / 4) - 1][1]),
      megabytesPerHour: slopeOf(points.slice(points.length >> 1)),
    };
  }
}
