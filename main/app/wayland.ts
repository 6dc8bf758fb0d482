import { app } from 'electron';

export const NOT_ON_TOP_NOTICE = 'On Wayland, choose “Always on Top” in the title bar’s menu.';

/** Whether the window is Wayland's own, and not XWayland's. Electron writes its choice into this switch. */
export const isWayland = (): boolean => app.commandLine.getSwitchValue('ozone-platform') === 'wayland';
