// How an installed FFmpeg is run on a file.
import { spawnSync, type CommonSpawnOptions } from 'node:child_process';
import { dirname } from 'node:path';
import { pathForProgram } from './file-names.js';

/** An app started from the Finder does not get the shell's PATH. */
const MAC_FOLDERS = ':/opt/homebrew/bin:/usr/local/bin:/opt/local/bin';

/**
 * FFmpeg is told the container, so that neither a name nor a content can make it pick a playlist or a pattern,
 * and `file:` keeps a name from being an option or an address.
 */
export const inputArguments = (path: string, demuxer: string): string[] => [
  ...'-nostdin -hide_banner -nostats -loglevel level+info -guess_layout_max 2 -protocol_whitelist file'.split(
    ' ',
  ),
  ...['-format_whitelist', demuxer, '-f', demuxer],
  ...(demuxer === 'mov' ? ['-enable_drefs', '0'] : []),
  ...['-i', `file:${path}`],
];
const DESCRIBE = '-map_metadata 0 -map_metadata 0:s:a:0 -f ffmetadata pipe:1'.split(' ');
/** Well under the time after which a batch gives a file up, which would leave this FFmpeg running. */
const DESCRIBE_TIMEOUT_MS = 15_000;

function environment(): NodeJS.ProcessEnv {
  // FFREPORT would have it write a log file, and colours would hide what its lines say.
  const env: NodeJS.ProcessEnv = { ...process.env, FFREPORT: undefined, AV_LOG_FORCE_NOCOLOR: '1' };
  if (process.platform === 'darwin' && env.PATH) env.PATH += MAC_FOLDERS;
  return env;
}

export const spawnOptions = (): CommonSpawnOptions & { stdio?: undefined } => ({
  env: environment(),
  // Windows looks for a program in the working folder first, which may be a download.
  cwd: dirname(process.execPath),
  windowsHide: true,
});

/** The file's tags in FFmpeg's metadata format, or undefined if it fails. */
export function describeWithFfmpeg(path: string, demuxer: string): string | undefined {
  const input = pathForProgram(path);
  const { status, stdout } = spawnSync('ffmpeg', [...inputArguments(input.path, demuxer), ...DESCRIBE], {
    ...spawnOptions(),
    stdio: ['ignore', 'pipe', 'ignore'],
    encoding: 'utf8',
    timeout: DESCRIBE_TIMEOUT_MS,
    killSignal: 'SIGKILL',
  });
  input.release();
  return status === 0 ? stdout : undefined;
}
