import { EventEmitter } from 'node:events';
import * as v from 'valibot';
import { DEFAULT_PAGE_MEMORY, PageMemory, type EditorState } from '../../ipc/editor/state.js';
import { DEFAULT_EFFECT_DISPLAY, EffectDisplay } from '../../ipc/preferences.js';
import { MAX_NAME_LENGTH } from '../../ipc/preset.js';
import type { Link } from './link/link.js';
import type { EditorStore } from './store.js';

type View = Pick<EditorState, 'display' | 'memory'>;

/** Each part is read on its own, so that damage to one does not cost the other. A later release's fields are dropped. */
const StoredView = v.object({
  display: v.fallback(v.partial(v.object(EffectDisplay.entries)), {}),
  memory: v.fallback(v.partial(v.object(PageMemory.entries)), {}),
});

function parseView(text: string): View {
  let stored: Partial<v.InferOutput<typeof StoredView>>;
  try {
    stored = v.parse(StoredView, JSON.parse(text));
  } catch {
    stored = {};
  }
  return {
    display: { ...DEFAULT_EFFECT_DISPLAY, ...stored.display },
    memory: { ...DEFAULT_PAGE_MEMORY, ...stored.memory },
  };
}

const formatView = ({ display, memory }: View): string => JSON.stringify({ display, memory });

/** What the host's project keeps for the editor. Only a change is sent, so that opening the editor does not modify a project. */
export class ProjectData extends EventEmitter<{ loaded: [] }> {
  constructor(link: Link, store: EditorStore) {
    super();
    let keptName = store.state.presetName;
    let keptView = formatView(store.state);

    link.on('preset', (name) => {
      keptName = name.slice(0, MAX_NAME_LENGTH) || null;
      store.set({ presetName: keptName });
    });
    link.on('view', (text) => {
      const { display, memory } = parseView(text);
      if (formatView({ display, memory }) === keptView) return;
      keptView = formatView({ display, memory });
      store.set({ display, memory });
      this.emit('loaded');
    });
    store.on('change', ({ presetName, display, memory }) => {
      if (presetName !== undefined && presetName !== keptName)
        link.send('preset', (keptName = presetName) ?? '');
      if ((display || memory) && formatView(store.state) !== keptView)
        link.send('view', (keptView = formatView(store.state)));
    });
  }
}
