import { runLv2 } from './lv2.js';

/** The system's Calf Saturator. */
export const runCalf = runLv2.bind(null, {
  uri: 'http://calf.sourceforge.net/plugins/Saturator',
  failure: 'Calf Saturator could not be run; it needs calf-plugins.',
});
