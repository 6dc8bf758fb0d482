// Takes the picture for the plug-in's page: the VST3 on a drum bus in Ardour. Run `npm run plugins` first.
import { setTimeout as sleep } from 'node:timers/promises';
import { ArdourEditor } from '../plugin/test/ardour-editor.js';
import { ArdourWindow, MAIN_TITLE } from '../plugin/test/ardour-window.js';
import { RATE } from '../rigs/home.js';
import { SCREEN } from '../rigs/window-manager.js';
import { drums } from '../test/drums.js';
import { encode, ffmpeg } from '../test/ffmpeg.js';

const WIDTH = 1400;
/** Openbox's frame around a window. */
const FRAME = { width: 2, height: 25 };
/** Long enough to fill the scope, and for auto gain to be held. */
const SETTLING_MS = 11_000;
const HIDDEN_RULERS = [
  'timecode',
  'meter',
  'tempo',
  'range',
  'loop-punch',
  'cd-marker',
  'marker',
  'cue-marker',
];

const ardour = new ArdourWindow();
const editor = new ArdourEditor(ardour);
try {
  await ardour.setUp();
  await ardour.start('project');
  await ardour.addTrack('VST3', encode(ardour.path('Drums.wav'), drums('loop_amen', 28), RATE));
  await ardour.lua(
    HIDDEN_RULERS.map((name) => `Editor:set_toggleaction("Rulers", "toggle-${name}-ruler", false)`).join(
      '\n',
    ),
  );
  await editor.open(340, 280);
  await ardour.run('wmctrl', '-r', MAIN_TITLE, '-b', 'remove,maximized_vert,maximized_horz');
  await ardour.run(
    'wmctrl',
    '-r',
    MAIN_TITLE,
    '-e',
    `0,0,0,${WIDTH - FRAME.width},${SCREEN.height - FRAME.height}`,
  );

  await editor.click(editor.page.getByRole('button', { name: /^Presets/ }));
  const preset = editor.page.getByRole('button', { name: /^Drum bus glue/ });
  await preset.scrollIntoViewIfNeeded();
  await editor.click(preset, 2);
  await preset.waitFor({ state: 'hidden' });
  await ardour.xdotool('mousemove', SCREEN.width - 1, 0);
  await ardour.lua('Editor:access_action("Editor", "zoom-to-session") locate(0, "MustRoll")');
  await sleep(SETTLING_MS);
  const screen = `-f x11grab -draw_mouse 0 -video_size ${WIDTH}x${SCREEN.height} -i ${ardour.env.DISPLAY}`;
  ffmpeg(`${screen} -frames:v 1 -pix_fmt rgb24 -compression_level 9 docs/plug-in.png`.split(' '));
} finally {
  await ardour.dispose();
}
