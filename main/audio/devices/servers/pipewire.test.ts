import { expect, it } from 'vitest';
import { parsePipeWire } from './pipewire.js';

const settings = (values) => ({
  id: 1,
  type: 'PipeWire:Interface:Metadata',
  props: { 'metadata.name': 'settings' },
  metadata: Object.entries(values).map(([key, value]) => ({ key: `clock.${key}`, value })),
});
const sink = (id, name) => ({
  id,
  type: 'PipeWire:Interface:Node',
  info: {
    props: { 'media.class': 'Audio/Sink', 'node.name': name, 'audio.channels': 2 },
    state: 'running',
    params: { Format: [{ rate: 44100 }] },
  },
});
const removed = (id) => ({ id, info: null });
const parse = (...arrays) =>
  parsePipeWire(arrays.map((array) => `${JSON.stringify(array, null, 2)}\n`).join(''));

const GRAPH = [
  settings({ rate: 48000, 'allowed-rates': '[ 44100, 48000 ]', 'min-quantum': 1024, 'force-rate': 0 }),
  sink(2, 'card'),
];

it("takes a running graph's rate and its smallest quantum", () =>
  expect(parse(GRAPH)).toMatchObject({
    periodSeconds: 1024 / 48000,
    devices: [
      { name: 'card', defaultSampleRate: 44100 },
      { name: 'Monitor of card', isMonitor: true },
    ],
  }));

it.each([
  ['removals before the graph', [[removed(7)], [removed(2)], GRAPH], ['card']],
  ['a removal after the graph', [[...GRAPH, sink(7, 'usb')], [removed(7)]], ['card']],
  ['a new device after the graph', [GRAPH, [sink(7, 'usb')]], ['card', 'usb']],
  ['a device that changed', [GRAPH, [sink(2, 'card')]], ['card']],
])('lists the devices of a dump with %s', (_, arrays, names) =>
  expect(
    parse(...arrays)
      .devices.filter(({ isMonitor }) => !isMonitor)
      .map(({ name }) => name),
  ).toEqual(names),
);

it('keeps the settings that a later array does not change', () =>
  expect(parse(GRAPH, [settings({ 'min-quantum': 512 })]).periodSeconds).toBe(512 / 48000));
