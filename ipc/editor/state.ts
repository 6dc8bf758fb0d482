import * as v from 'valibot';
import { Slots, type EffectState } from '../effect/state.js';

/** What the page holds, and the host's project keeps for it. */
export const PageMemory = v.strictObject({
  ...Slots.entries,
  tab: v.picklist(['moves', 'voicing', 'bands', 'dynamics']),
  isScopeFilling: v.boolean(),
});
export type PageMemory = v.InferOutput<typeof PageMemory>;

export const DEFAULT_PAGE_MEMORY: PageMemory = {
  slot: 'A',
  other: null,
  tab: 'moves',
  isScopeFilling: false,
};

/** All that a plug-in's editor shows, apart from meters. */
export interface EditorState extends EffectState {
  memory: PageMemory;
  /** Whether the window is inside the host's. If not, it floats. */
  isEmbedded: boolean;
  /** Empty where the host gives none. */
  trackName: string;
  hasExternalKey: boolean;
  /** How much louder the input is than what auto gain learnt, once it has long been far from that. */
  levelGapDb: number | null;
}
