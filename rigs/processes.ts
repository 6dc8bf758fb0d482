// What Linux says about a process and its children.
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';

export interface ProcessFacts {
  pid: number;
  parent: number;
  threads: number;
  megabytes: number;
  command: string;
}

/** The living. A zombie holds nothing but its number. */
function allProcesses(): ProcessFacts[] {
  const lines = execFileSync('ps', ['-eww', '-o', 'stat=,pid=,ppid=,nlwp=,rss=,args='], { encoding: 'utf8' })
    .trim()
    .split('\n');
  return lines
    .map((line) => line.trim().split(/\s+/))
    .filter(([state]) => !state.startsWith('Z'))
    .map(([, pid, parent, threads, kilobytes, ...command]) => ({
      pid: +pid,
      parent: +parent,
      threads: +threads,
      megabytes: +kilobytes / 1024,
      command: command.join(' '),
    }));
}

/** A process, and then its descendants. */
export function familyOf(pid: number, all = allProcesses()): ProcessFacts[] {
  return [
    ...all.filter((one) => one.pid === pid),
    ...all.filter((one) => one.parent === pid).flatMap((child) => familyOf(child.pid, all)),
  ];
}

const matching =
  (pattern: RegExp) =>
  (pid: number): number[] =>
    familyOf(pid)
      .filter(({ command }) => pattern.test(command))
      .map((one) => one.pid);

export const hostsOf = matching(/audio-host/);
export const jobsOf = matching(/job-process/);

export const isAlive = (pid: number): boolean => allProcesses().some((one) => one.pid === pid);

/** Memory with shared pages divided among their users, so that a family's can be added up. */
export const proportionalMegabytes = (pid: number): number =>
  Number(/^Pss:\s+(\d+)/m.exec(readFileSync(`/proc/${pid}/smaps_rollup`, 'utf8'))?.[1]) / 1024;

export function cpuSeconds(pid: number): number {
  const fields = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ');
  return (Number(fields[11]) + Number(fields[12])) / 100;
}

/** On Electron 41 a renderer and the GPU process keep their zygote's command line, so each is known by a thread of its own. */
export function roleOf({
  pid,
  command,
}: ProcessFacts): 'main' | 'audio' | 'renderer' | 'compositing' | 'other' {
  if (command.includes('audio-host')) return 'audio';
  if (!command.includes('--type=')) return 'main';
  const threads = spawnSync('ps', ['-L', '-o', 'comm=', '-p', `${pid}`], { encoding: 'utf8' }).stdout.split(
    '\n',
  );
  if (threads.includes('Compositor')) return 'renderer';
  return threads.includes('VizCompositorTh') ? 'compositing' : 'other';
}
