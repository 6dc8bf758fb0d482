// How to start the plug-in's test host on each build of the plug-in.
import { machine } from 'node:os';
import { resolve } from 'node:path';

const built = (path: string): string => resolve('.cache/plugin', path);
const released = (...path: string[]): string => resolve(process.env.PLUGINS ?? 'release/plugins', ...path);
export const binaryOf = (format: string): string =>
  released(`Smolder.${format}`, format === 'vst3' ? `Contents/${machine()}-linux/Smolder.so` : '');

export const HOST_COMMANDS = {
  linux: (format: string): string[] => [built('host/linux/host'), format, binaryOf(format)],
  // The shipped file, on a processor with SSE4.1 and nothing newer.
  sse4: (format: string): string[] => [
    'qemu-x86_64',
    '-cpu',
    'Penryn,check=off',
    ...HOST_COMMANDS.linux(format),
  ],
  sanitized: (format: string): string[] => [
    built('host/sanitized/host'),
    format,
    built(`sanitized/Smolder.${format}`),
  ],
  arm: (format: string): string[] => [
    ...['qemu-aarch64', '-L', '/usr/aarch64-linux-gnu', '-E', `LD_LIBRARY_PATH=${built('arm')}`],
    ...[built('host/arm/host'), format],
    released('arm', `Smolder.${format}`, format === 'vst3' ? 'Contents/aarch64-linux/Smolder.so' : ''),
  ],
  windows: (format: string): string[] => [
    ...['env', 'WINEDEBUG=-all', 'wine'],
    built('host/windows/host.exe'),
    format,
    `Z:${released('windows', `Smolder.${format}`, format === 'vst3' ? 'Contents/x86_64-win/Smolder.vst3' : '')}`,
  ],
};
