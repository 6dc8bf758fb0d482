// The LV2 bundle's description, in Turtle. plugin/lv2/plugin.cpp has the ports in the same order.
import manifest from '../../package.json';
import { CONTROLS, GROUPS, isOutput, type Control } from './controls.js';
import { PRESETS, PROGRAMS, soundValuesOf, stateOf, type PluginPreset } from './presets.js';

const URI = 'urn:smolder:saturator';
const STATE_KEY = 'urn:distrho:smolder';
const EDITOR_URI = `${URI}#editor`;
const PLUGINS = [
  { uri: URI, name: 'Smolder', sides: ['left', 'right'] },
  { uri: `${URI}:mono`, name: 'Smolder Mono', sides: [''] },
];
type Plugin = (typeof PLUGINS)[number];

const LV2 = 'http://lv2plug.in/ns';
const PREFIXES = Object.entries({
  atom: `${LV2}/ext/atom#`,
  doap: 'http://usefulinc.com/ns/doap#',
  foaf: 'http://xmlns.com/foaf/0.1/',
  lv2: `${LV2}/lv2core#`,
  opts: `${LV2}/ext/options#`,
  pg: `${LV2}/ext/port-groups#`,
  pprops: `${LV2}/ext/port-props#`,
  pset: `${LV2}/ext/presets#`,
  rdf: 'http://www.w3.org/1999/02/22-rdf-syntax-ns#',
  rdfs: 'http://www.w3.org/2000/01/rdf-schema#',
  state: `${LV2}/ext/state#`,
  ui: `${LV2}/extensions/ui#`,
  units: `${LV2}/extensions/units#`,
  urid: `${LV2}/ext/urid#`,
}).map(([prefix, uri]) => `@prefix ${prefix}: <${uri}> .`);

const UNITS: Record<string, string> = {
  ms: 'units:ms',
  Hz: 'units:hz',
  dB: 'units:db',
  dBTP: 'units:db',
  '%': 'units:pc',
};

/** A subject's predicates and objects. What is false is left out. */
type Facts = (string | false | undefined)[];

const text = (value: string): string => JSON.stringify(value);
const blank = (facts: Facts): string => `[ ${facts.filter(Boolean).join(' ; ')} ]`;
const subject = (uri: string, facts: Facts): string =>
  `<${uri}>\n  ${facts.filter(Boolean).join(' ;\n  ')} .`;
const file = (subjects: string[]): string => `${[PREFIXES.join('\n'), ...subjects].join('\n\n')}\n`;
const named = (symbol: string, name: string): Facts => [
  `lv2:symbol ${text(symbol)}`,
  `lv2:name ${text(name)}`,
];
const groupUri = ({ uri }: Plugin, group: string): string => `${uri}#portGroup_${group}`;

const BUSES = [
  { symbol: 'in', name: 'Input', direction: 'Input' },
  { symbol: 'sidechain', name: 'Sidechain', direction: 'Input' },
  { symbol: 'out', name: 'Output', direction: 'Output' },
];

const audioPorts = (plugin: Plugin): Facts[] =>
  BUSES.flatMap(({ symbol, name, direction }) =>
    plugin.sides.map((side) => [
      `a lv2:${direction}Port, lv2:AudioPort`,
      ...named(`lv2_${symbol}${side && `_${side}`}`, `${name} ${side}`.trim()),
      `pg:group <${groupUri(plugin, name)}>`,
      `lv2:designation pg:${side || 'center'}`,
      symbol === 'sidechain' && 'lv2:portProperty lv2:isSideChain, lv2:connectionOptional',
    ]),
  );

const EVENT_PORTS: Facts[] = ['Input', 'Output'].map((direction) => [
  `a lv2:${direction}Port, atom:AtomPort`,
  ...named(`lv2_events_${direction === 'Input' ? 'in' : 'out'}`, `Events ${direction}`),
  'atom:bufferType atom:Sequence',
  'lv2:portProperty lv2:connectionOptional',
]);

const LATENCY_PORT: Facts = [
  'a lv2:OutputPort, lv2:ControlPort',
  ...named('lv2_latency', 'Latency'),
  'lv2:designation lv2:latency',
  'lv2:portProperty lv2:reportsLatency, lv2:integer, pprops:notOnGUI',
  'units:unit units:frame',
];

const ENABLED_PORT: Facts = [
  'a lv2:InputPort, lv2:ControlPort',
  ...named('lv2_enabled', 'Enabled'),
  'lv2:default 1 ; lv2:minimum 0 ; lv2:maximum 1',
  'lv2:portProperty lv2:toggled, lv2:integer',
  'lv2:designation lv2:enabled',
];

function controlPort(plugin: Plugin, control: Control): Facts {
  const { symbol, name, hint, kind, unit, min, max, initial, off, choices, changesLatency } = control;
  if (symbol === 'bypass') return ENABLED_PORT;
  const properties = [
    choices && 'lv2:integer',
    choices && (kind === 'choice' ? 'lv2:enumeration' : 'lv2:toggled'),
    kind === 'logarithmic' && 'pprops:logarithmic',
    kind === 'trigger' && 'pprops:trigger',
    changesLatency && 'pprops:notAutomatic',
  ].filter(Boolean);
  const labels =
    kind === 'choice'
      ? choices!.map(({ label }, value) => ({ label, value }))
      : off === undefined
        ? []
        : [{ label: 'Off', value: off }];
  return [
    `a lv2:${isOutput(control) ? 'Output' : 'Input'}Port, lv2:ControlPort`,
    ...named(symbol, name),
    `rdfs:comment ${text(hint)}`,
    !isOutput(control) && `lv2:default ${initial}`,
    `lv2:minimum ${min} ; lv2:maximum ${max}`,
    unit?.symbol && `units:unit ${UNITS[unit.symbol]}`,
    properties.length > 0 && `lv2:portProperty ${properties.join(', ')}`,
    ...labels.map(
      ({ label, value }) => `lv2:scalePoint ${blank([`rdfs:label ${text(label)}`, `rdf:value ${value}`])}`,
    ),
    `pg:group <${groupUri(plugin, control.group)}>`,
  ];
}

function describe(plugin: Plugin): string[] {
  const isStereo = plugin.sides.length === 2;
  const ports = [
    ...audioPorts(plugin),
    ...(isStereo ? EVENT_PORTS : []),
    LATENCY_PORT,
    ...CONTROLS.map((control) => controlPort(plugin, control)),
  ];
  const [major, minor, patch] = manifest.version.split(/\D/).map(Number);
  return [
    subject(plugin.uri, [
      'a lv2:Plugin, lv2:DistortionPlugin, doap:Project',
      `doap:name ${text(plugin.name)}`,
      `rdfs:comment ${text(manifest.description)}`,
      'doap:license <http://spdx.org/licenses/MIT.html>',
      `doap:maintainer ${blank(['a foaf:Person', `foaf:name ${text(manifest.author)}`])}`,
      // Hosts prefer the higher minor version, and take an odd one for a test. Release 1.2 said 4.
      `lv2:minorVersion ${100 * (major - 1) + 2 * minor + 2} ; lv2:microVersion ${2 * patch}`,
      'lv2:optionalFeature lv2:hardRTCapable, urid:map',
      'lv2:extensionData state:interface',
      `ui:ui <${EDITOR_URI}>`,
      `pg:mainInput <${groupUri(plugin, 'Input')}> ; pg:mainOutput <${groupUri(plugin, 'Output')}>`,
      ...ports.map((facts, index) => `lv2:port ${blank([...facts, `lv2:index ${index}`])}`),
    ]),
    ...BUSES.map(({ name, direction }) =>
      subject(groupUri(plugin, name), [
        `a pg:${direction}Group, pg:${isStereo ? 'Stereo' : 'Mono'}Group`,
        ...named(name, name),
        name === 'Sidechain' && `pg:sideChainOf <${groupUri(plugin, 'Input')}>`,
      ]),
    ),
    ...GROUPS.map((name) =>
      subject(groupUri(plugin, name), [
        `a pg:${name === 'Meters' ? 'Output' : 'Input'}Group`,
        ...named(name, name),
      ]),
    ),
  ];
}

function presetUri({ name }: PluginPreset): string {
  const number = PROGRAMS.indexOf(name) + 1;
  return `${URI}#preset${number > 0 ? String(number).padStart(3, '0') : `-${name.toLowerCase().replace(/\W+/g, '-')}`}`;
}

/** By file name. */
export const lv2Files = (): Record<string, string> => ({
  'manifest.ttl': file([
    subject(EDITOR_URI, [
      'a ui:X11UI',
      'lv2:binary <Smolder.so>',
      `lv2:requiredFeature ui:idleInterface, ui:parent, <${LV2}/ext/instance-access>`,
      'lv2:optionalFeature ui:touch, opts:options, urid:map',
      'opts:supportedOption ui:scaleFactor',
      'lv2:extensionData ui:idleInterface',
    ]),
    ...PLUGINS.map(({ uri }) =>
      subject(uri, ['a lv2:Plugin', 'lv2:binary <Smolder.so>', 'rdfs:seeAlso <Smolder.ttl>']),
    ),
    ...PRESETS.map((preset) =>
      subject(presetUri(preset), [
        'a pset:Preset',
        ...PLUGINS.map(({ uri }) => `lv2:appliesTo <${uri}>`),
        `rdfs:label ${text(preset.name)}`,
        'rdfs:seeAlso <presets.ttl>',
      ]),
    ),
  ]),
  'Smolder.ttl': file(PLUGINS.flatMap(describe)),
  'presets.ttl': file([
    subject(STATE_KEY, ['a rdf:Property', `rdfs:label ${text("Smolder's state")}`]),
    ...PRESETS.map((preset) =>
      subject(presetUri(preset), [
        `state:state ${blank([`<${STATE_KEY}> ${text(stateOf(preset))}`])}`,
        ...soundValuesOf(preset).map(
          ([id, value]) => `lv2:port ${blank([`lv2:symbol ${text(id)}`, `pset:value ${value}`])}`,
        ),
      ]),
    ),
  ]),
});
