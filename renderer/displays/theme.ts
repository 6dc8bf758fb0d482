/** The colours that canvases draw with. They match styles/base.css. */
export const COLOR = {
  well: '#0d0c0b',
  track: '#1b1816',
  grid: '#24201d',
  axis: '#3a342f',
  label: '#948a7f',
  faint: '#6b635a',
  text: '#ece6de',
  ember: '#ff7a2e',
  emberDim: '#8a4520',
  emberPale: '#ffc48f',
  emberWash: 'rgba(255, 122, 46, 0.13)',
  emberRegion: 'rgba(255, 122, 46, 0.24)',
  dry: '#97a5b2',
  dryMid: '#5d6974',
  dryDim: '#3c444c',
  dryWash: 'rgba(93, 105, 116, 0.25)',
  wet: '#ece6de',
  wetWash: 'rgba(236, 230, 222, 0.08)',
  key: '#d9c9a8',
  keyWash: 'rgba(217, 201, 168, 0.34)',
  compared: '#7fc8bd',
  gain: '#f2d14b',
  veil: 'rgba(13, 12, 11, 0.9)',
  clip: '#ff4d4d',
} as const;

export const FONT = '10px Inter';
