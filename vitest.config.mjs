export default {
  test: {
    include: ['{dsp,ipc,main,renderer,scripts,test}/**/*.test.ts'],
    testTimeout: 60_000,
    maxWorkers: 2,
  },
};
