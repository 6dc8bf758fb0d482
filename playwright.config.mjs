export default {
  testDir: 'e2e',
  globalSetup: './e2e/rig/global-setup.ts',
  // Each worker has a JACK server of its own. Most of a test is waiting for audio, so two fit on two cores.
  workers: 2,
  fullyParallel: true,
  timeout: 120_000,
  expect: { timeout: 15_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
};
