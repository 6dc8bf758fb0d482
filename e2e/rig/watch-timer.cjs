// Loaded ahead of Smolder on Windows. It logs each call of timeBeginPeriod and its result, beside this file.
/* eslint-disable @typescript-eslint/no-require-imports -- Node's --require takes only CommonJS. */
const { appendFileSync } = require('node:fs');
const Module = require('node:module');

const watch = (winmm) => ({
  func(prototype) {
    const call = winmm.func(prototype);
    return (...args) => {
      const result = call(...args);
      appendFileSync(`${__filename}.log`, `${call.info.name}(${args}) gave ${result}\n`);
      return result;
    };
  },
});

const load = Module._load;
Module._load = (name, ...rest) => {
  const loaded = load(name, ...rest);
  if (name !== 'koffi') return loaded;
  return { ...loaded, load: (file) => (file === 'winmm.dll' ? watch(loaded.load(file)) : loaded.load(file)) };
};
