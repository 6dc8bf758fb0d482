// The homepage that the deb names. The project has no fixed address, so it is that of the repository being packed.
import { spawnSync } from 'node:child_process';

/** The web page of a git remote, with no user name or token in it. A remote on the local disk has none. */
export function pageOfRemote(remote: string): string | undefined {
  const address = remote.replace(/^(?:[^@/]+@)?([^:/]{2,}):(?!\/\/)\/?/, 'ssh://$1/');
  if (!URL.canParse(address)) return undefined;
  const { protocol, host, hostname, pathname } = new URL(address);
  if (!hostname) return undefined;
  const site = protocol.startsWith('http') ? `${protocol}//${host}` : `https://${hostname}`;
  return site + pathname.replace(/(\.git)?\/?$/, '');
}

export function findHomepage(given: string | undefined, env = process.env, cwd = '.'): string | undefined {
  if (given !== undefined) {
    if (/^https?:\/\//.test(given) && URL.canParse(given)) return given;
    throw new Error(`--homepage needs an http or https address, and "${given}" is not one.`);
  }
  if (env.GITHUB_SERVER_URL && env.GITHUB_REPOSITORY)
    return `${env.GITHUB_SERVER_URL}/${env.GITHUB_REPOSITORY}`;
  const git = spawnSync('git', ['remote', 'get-url', 'origin'], { cwd, encoding: 'utf8' });
  return git.status === 0 ? pageOfRemote(git.stdout.trim()) : undefined;
}
