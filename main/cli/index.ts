#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { description, version } from '../../package.json';
import { messageOf } from '../errors.js';
import { commandArguments } from '../files/file-names.js';
import { addDemo } from './demo.js';
import { addDevices } from './devices.js';
import { addEnvelope } from './envelope.js';
import { addLive } from './live.js';
import { addMeasure } from './measure.js';
import { addOpenApp } from './open-app.js';
import { addPresets } from './presets.js';
import { addRender } from './render.js';
import { complain, UsageError, watchOutputs } from './terminal.js';

const EXIT = { failure: 1, wrongCall: 2, interrupted: 130 };

const program = new Command('smolder')
  .description(description)
  .version(version)
  .exitOverride()
  .enablePositionalOptions()
  .helpCommand(true)
  .configureOutput({ outputError: (text) => complain(text.replace(/^error: /, '').trimEnd()) });
for (const add of [addOpenApp, addDemo, addDevices, addLive, addRender, addEnvelope, addMeasure, addPresets])
  add(program);

watchOutputs(EXIT.failure);
program.parseAsync(commandArguments(), { from: 'user' }).catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : EXIT.wrongCall;
  } else if (error instanceof Error && error.name === 'AbortError') {
    complain('interrupted');
    process.exitCode = EXIT.interrupted;
  } else {
    complain(messageOf(error));
    process.exitCode = error instanceof UsageError ? EXIT.wrongCall : EXIT.failure;
  }
});
