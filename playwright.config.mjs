export default {
  testDir: 'e2e',
  globalSetup: './e2e/rig/global-setup.ts',
  // Each worker has a JACK server of its own. Most of a test is waiting for audio, so two fit on two cores.
  workers: 2,
  fullyParallel: true,
  projects: [
    { name: 'app', testIgnore: 'systems/**', outputDir: 'test-results/app' },
    // Each file's tests run one at a time: there is one client name on JACK.
    {
      name: 'systems',
      testDir: 'e2e/systems',
      fullyParallel: false,
      testIgnore: 'wine.*',
      outputDir: 'test-results/systems',
    },
    // There is one Wine server, so these run one at a time.
    {
      name: 'wine',
      testDir: 'e2e/systems',
      fullyParallel: false,
      testMatch: 'wine.*',
      outputDir: 'test-results/wine',
    },
  ],
  timeout: 120_000,
  expect: { timeout: 30_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
};
