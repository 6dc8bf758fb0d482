import { DEFAULT_PARAMETERS } from '../../dsp/parameters/index.js';
import { DEFAULT_PAGE_MEMORY, type EditorState } from '../../ipc/editor/state.js';
import { DEFAULT_EFFECT_DISPLAY } from '../../ipc/preferences.js';
import { StateStore } from '../window/store.js';

/** One editor's state. The plug-in fills it in before the window opens. */
export class EditorStore extends StateStore<EditorState> {
  constructor() {
    super({
      parameters: DEFAULT_PARAMETERS,
      presets: [],
      presetName: null,
      display: DEFAULT_EFFECT_DISPLAY,
      calibrationRun: null,
      isVisible: false,
      notices: [],
      memory: DEFAULT_PAGE_MEMORY,
      isEmbedded: false,
      trackName: '',
      hasExternalKey: false,
      levelGapDb: null,
    });
  }
}
