// Loaded into the product through NODE_OPTIONS. When a file named `stall` appears in HOME, the audio thread alone
// stops for the milliseconds that it holds. Stopping the whole process would stop the JACK server with it.
const { existsSync, readFileSync, rmSync } = module.require('node:fs');

if (module.require('node:worker_threads').workerData?.controls) {
  const flag = `${process.env.HOME}/stall`;
  const { load } = Atomics;
  Atomics.load = (array, index) => {
    const ms = index === 0 && existsSync(flag) ? Number(readFileSync(flag, 'utf8')) : 0;
    if (ms > 0) {
      rmSync(flag);
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
    }
    return load(array, index);
  };
}
