export default {
  testDir: 'e2e',
  // One at a time: the tests share one JACK server name, and audio needs the cores.
  workers: 1,
  timeout: 90_000,
  expect: { timeout: 8000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
};
