// The engine module. It imports nothing, and one instance is one engine. Call `create` first, and once: it sets all memory
// aside. Addresses are of bytes in the exported memory, and stay valid from then on. The caller checks its arguments.
import { AutoGainMode, Crossover } from '../generated/parameters';
import { savedLevelLength } from '../portable/profile';
import { Report } from '../portable/report';
import { engineLatency } from '../portable/timing';
import { Engine } from './engine';
import { MAX_BLOCK_FRAMES } from './io/ports';
import { readLevel, writeLevel } from './level/saved-level';

let engine = changetype<Engine>(0);
let level = changetype<Float64Array>(0);
const reported = new Float64Array(Report.length);
let hasChanges = false;

/** The engine, once it has taken up the parameters that were set. So they take effect together. */
function configured(): Engine {
  if (hasChanges) engine.configure();
  hasChanges = false;
  return engine;
}

export function create(sampleRate: f64, channels: i32, keyChannels: i32): void {
  engine = new Engine(sampleRate, channels, keyChannels);
  level = new Float64Array(savedLevelLength(channels));
}

/** A value is plain, or the index of a choice. It is held to its range, and NaN is ignored. */
export function setParameter(index: i32, value: f64): void {
  if (engine.parameters.set(index, value)) hasChanges = true;
}

export function maxBlockFrames(): i32 {
  return MAX_BLOCK_FRAMES;
}

export function inputAddress(channel: i32): usize {
  return engine.ports.input[channel].address;
}

export function sidechainAddress(channel: i32): usize {
  return engine.ports.sidechain[channel].address;
}

export function outputAddress(channel: i32): usize {
  return engine.ports.output[channel].address;
}

export function envelopeAddress(channel: i32): usize {
  return engine.ports.envelope[channel].address;
}

export function keyAddress(channel: i32): usize {
  return engine.ports.key[channel].address;
}

/** From the input buffers to the output ones, all of 32-bit floats. The envelope and the key are the side outputs. */
export function process(frames: i32, hasSidechain: boolean, wantsSideOutputs: boolean): void {
  configured().process(frames, hasSidechain, wantsSideOutputs);
}

/** Unless it keeps the level, a held gain stays until new sound has been heard, and is then learnt again. */
export function reset(keepsLevel: boolean): void {
  configured().reset(keepsLevel);
}

/** Whether silence would now change nothing, and give silence. */
export function isAtRest(): boolean {
  return configured().rest.hasBegun;
}

export function latencyFrames(): i32 {
  const p = engine.parameters;
  return engineLatency(p.oversampling, p.limiter, p.crossover === Crossover.linear, engine.sampleRate);
}

/** Doubles, in the order of `Report`. */
export function reportAddress(): usize {
  return reported.dataStart;
}

export function report(): void {
  configured().report(reported);
}

export function matchLevel(seconds: f64): void {
  if (engine.parameters.autoGainMode === AutoGainMode.fixed) configured().autoGain.learn(seconds);
}

/** `levelLength` doubles, which `saveLevel` writes and `restoreLevel` reads. */
export function levelAddress(): usize {
  return level.dataStart;
}

export function levelLength(): i32 {
  return level.length;
}

export function saveLevel(): void {
  writeLevel(configured().autoGain, level);
}

/** It differs whenever `saveLevel` would. */
export function levelRevision(): i32 {
  return configured().autoGain.revision;
}

/**
 * If the numbers are no level it returns false, and nothing changes. Before the first audio the gain always jumps. With
 * `resumes`, a level that was still being learnt is not held.
 */
export function restoreLevel(jumps: boolean, resumes: boolean): boolean {
  if (!readLevel(level, configured().autoGain, resumes)) return false;
  engine.rest.end();
  if (jumps || !engine.hasStarted) engine.autoGain.jump();
  return true;
}
