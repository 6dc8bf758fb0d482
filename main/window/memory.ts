import { app } from 'electron';

/** Turns off what Chromium would hold in memory for nothing. Call it before the app is ready. */
export function reduceMemoryUse(): void {
  // The app makes no network request, so the network needs no process. The feature has had two names.
  const features = [
    app.commandLine.getSwitchValue('enable-features'),
    'NetworkServiceInProcess',
    'NetworkServiceInProcess2',
  ];
  app.commandLine.appendSwitch('enable-features', features.filter(Boolean).join());

  // Frames are small and short-lived. Left alone, V8 grows the page's young heap to many times what they need.
  app.commandLine.appendSwitch(
    'js-flags',
    `${app.commandLine.getSwitchValue('js-flags')} --max-semi-space-size=1`.trim(),
  );

  // GTK draws only the dialogs, yet as it starts it loads the OpenGL driver, which with Mesa is over 30 MB.
  if (process.platform !== 'linux' || process.env.GDK_GL !== undefined) return;
  process.env.GDK_GL = 'disable';
  // A program that is opened from here must not inherit it.
  void app.whenReady().then(() => delete process.env.GDK_GL);
}
