import type { Command } from 'commander';
import { DeviceScanner } from '../audio/supervisor/device-scanner.js';
import { forkHost } from '../audio/supervisor/fork-host.js';
import { note, say } from './terminal.js';

export function addDevices(program: Command): void {
  program
    .command('devices')
    .description('list the audio devices')
    .option('--json', 'print them as JSON')
    .action(listDevices);
}

async function listDevices({ json }: { json?: boolean }): Promise<void> {
  const scanner = new DeviceScanner(forkHost);
  const devices = await scanner.scan().finally(() => scanner.close());
  if (json) return say(JSON.stringify(devices, null, 2));
  if (devices.length === 0) return note('No audio devices were found.');
  const width = Math.max(...devices.map(({ name }) => name.length));
  for (const device of devices) {
    const marks = [
      device.isMonitor && 'monitor',
      device.isDefaultInput && 'default input',
      device.isDefaultOutput && 'default output',
    ].filter(Boolean);
    const facts = [
      device.hostApi,
      `${device.inputChannels} in`,
      `${device.outputChannels} out`,
      `${device.defaultSampleRate} Hz`,
      ...marks,
    ];
    say(`${device.name.padEnd(width)}  ${facts.join(', ')}`);
  }
}
