// This Debian, with its changes kept apart in a namespace. It has no checkout, no Node and no compiler.
import { execFileSync, spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';

const OVERLAID = ['usr', 'etc', 'var'];

export class ScratchSystem {
  private keeper: ChildProcess | undefined;

  constructor(private readonly folder: string) {}

  /** Commands to put before a program's. */
  get asRoot(): string[] {
    return [
      'nsenter',
      `--target=${this.keeper!.pid}`,
      '--user',
      '--mount',
      '--preserve-credentials',
      'env',
      'PATH=/usr/sbin:/usr/bin:/sbin:/bin',
    ];
  }

  get asUser(): string[] {
    return [...this.asRoot, 'unshare', '--map-user=1000', '--map-group=1000'];
  }

  async start(): Promise<void> {
    const mounts = OVERLAID.map((name) => {
      for (const part of ['upper', 'work']) mkdirSync(join(this.folder, part, name), { recursive: true });
      return `mount -t overlay overlay -o "userxattr,lowerdir=/${name},upperdir=$0/upper/${name},workdir=$0/work/${name}" /${name}`;
    });
    const script = [
      ...mounts,
      'mount -t tmpfs tmpfs "$1"',
      'cd /usr/bin',
      'rm -f node npm cc c++ gcc g++ make',
      'echo ready',
      'exec cat',
    ];
    const args = ['--map-root-user', '--mount', 'sh', '-ec', script.join('\n'), this.folder, resolve('.')];
    this.keeper = spawn('unshare', args, { stdio: ['pipe', 'pipe', 'inherit'] });
    await once(this.keeper.stdout!, 'readable');
    if (this.keeper.stdout!.read() === null)
      throw new Error('Overlay mounts in a user namespace are needed.');
  }

  run([program, ...args]: string[], env?: NodeJS.ProcessEnv): string {
    return execFileSync(program, args, { env, encoding: 'utf8', stdio: 'pipe' });
  }

  /** The files that have been added or changed under /usr. */
  changedFiles(): string[] {
    const entries = readdirSync(join(this.folder, 'upper', 'usr'), { recursive: true, withFileTypes: true });
    return entries.filter((entry) => entry.isFile()).map((entry) => join(entry.parentPath, entry.name));
  }

  stop(): void {
    this.keeper?.kill();
  }
}
