import { buildSync } from 'esbuild';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { rigPart } from '../../rigs/parts.js';
import { startDesktop, startHost, until } from './editor.js';
import { CLAP_AND_VST3 } from './host.js';
import { inWine, privatePrefix } from './wine-prefix.js';

test.each(CLAP_AND_VST3)(
  'under Wine the %s shows its strip, starts the app and talks over the pipe',
  async (format) => {
    const desktop = await startDesktop();
    // A prefix has one desktop, which keeps its display. The other tests have none.
    const prefix = privatePrefix(desktop.path('wine'));
    const [app, log] = [desktop.path('the app.js'), desktop.path('heard')];
    buildSync({ entryPoints: ['plugin/test/stand-in-app.ts'], bundle: true, platform: 'node', outfile: app });
    const node = inWine(rigPart('windows-node', 'bin', 'node.exe'));
    const heard = () => readFileSync(log, 'utf8').split('\n');

    desktop.installApp([node, '-e', 'process.exit(3)', '--']);
    const env = { ...prefix, SMOLDER_HOME: inWine(desktop.path('smolder')) };
    const host = await startHost(desktop, format, { variant: 'windows', env });
    const strip = async () => (await host.window()).text;
    await host.loop([new Float32Array([0.25]), new Float32Array([-0.5])]);
    expect(await host.ask('open 1')).toBe(true);
    await until(strip).toMatch(/cannot open. The app ended with code 3/);

    desktop.installApp([node, inWine(app), inWine(log)]);
    await host.ask('click');
    await until(strip).toMatch(/Click here to bring it to the front/);
    await until(heard).toEqual(
      expect.arrayContaining([
        'started --editor',
        'open floating 1040 660 1',
        'show',
        'audio 48000 0.25 -0.5',
      ]),
    );
    await until(() => host.valueOf('drive')).toBeCloseTo(17.5, 6);
    await until(() => host.window()).toMatchObject({ keys: 1 });

    await host.ask('click');
    await until(host.gestures).toContain('end drive');
    await until(() => heard().filter((line) => /^values .* drive 17.5 /.test(line))).toHaveLength(1);
    await host.ask('close');
  },
);
