-- What each test's script starts with: a track with a source, Smolder and a probe, on Ardour's dummy back end.
local api = ARDOUR.LuaAPI
local folder = os.getenv("PROJECT")

-- Longer than any latency, and at 48 kHz a whole number of the sine's cycles.
local blockFrames = 2048

function report(name, value) print(string.format("\nreport\t%s\t%s", name, value)) end

local function startEngine(rate)
  local backend = AudioEngine:set_backend("None (Dummy)", "", "")
  backend:set_driver("5x Speed")
  backend:set_device_name("Silence")
  backend:set_sample_rate(rate)
  backend:set_buffer_size(blockFrames)
end

local function append(route, processor)
  assert(not processor:isnil(), "Ardour did not find a plug-in")
  assert(route:add_processor_by_index(processor, -1, nil, true) == 0, "Ardour did not take a plug-in")
  return processor
end

local function newTrack(name, channels)
  local last = ARDOUR.PresentationInfo.max_order
  return Session:new_audio_track(channels, channels, nil, 1, name, last, ARDOUR.TrackMode.Normal, false):front()
end

local function startSession(rate)
  startEngine(rate)
  assert(create_session(folder, "project", rate), "Ardour made no session")
end

local function newPlugin(name) return api.new_plugin(Session, name, ARDOUR.PluginType[os.getenv("FORMAT")], "") end

function create(rate)
  startSession(rate)
  track = newTrack("Drums", 2)
  source = append(track, api.new_luaproc(Session, "Test source"))
  smolder = append(track, newPlugin("Smolder"))
  probe = append(track, api.new_luaproc(Session, "Test probe"))
end

--- A mono track that plays a kick. The probe only keeps the time.
function createMono()
  startSession(48000)
  track = newTrack("Kick", 1)
  track:set_strict_io(true)
  append(track, api.new_luaproc(Session, "Test kick"))
  smolder = append(track, newPlugin(os.getenv("FORMAT") == "LV2" and "Smolder Mono" or "Smolder"))
  probe = append(newTrack("Clock", 2), api.new_luaproc(Session, "Test probe"))
end

function open()
  startEngine(48000)
  assert(load_session(folder, "project"), "Ardour opened no session")
  track = Session:route_by_name("Drums")
  source, smolder, probe = track:nth_plugin(0), track:nth_plugin(1), track:nth_plugin(2)
end

local function read(processor, index)
  return (api.get_processor_param(processor, index, false))
end

--- Waits for so much audio, however long a busy machine takes over it.
function play(seconds)
  -- Until the probe has run once, Ardour leaves its outputs uninitialised.
  while read(probe, 3) ~= blockFrames do api.usleep(5000) end
  local goal = read(probe, 0) + seconds
  while read(probe, 0) < goal do api.usleep(5000) end
end

function rms() return read(probe, 1) end
function peakFrame() return read(probe, 2) end

function sine(amplitude, of) api.set_processor_param(of or source, 0, amplitude) end

function clicks()
  sine(0.25)
  api.set_processor_param(source, 1, 1)
end

--- Each of Smolder's controls, by name: its index, and whether it is an input.
function controls()
  local plugin, found = smolder:to_insert():plugin(0), {}
  for index = 0, plugin:parameter_count() - 1 do
    local port, result = plugin:nth_parameter(index, false)
    if not result[2] then break end
    found[plugin:parameter_label(port)] = { index = index, isInput = plugin:parameter_is_input(port) }
  end
  return found
end

local function indexOf(name) return assert(controls()[name], "There is no control " .. name).index end

function get(name) return read(smolder, indexOf(name)) end

function set(values)
  for name, value in pairs(values) do
    assert(api.set_processor_param(smolder, indexOf(name), value), "Ardour did not set " .. name)
  end
end

--- Gives a control an automation lane that holds one value.
function automate(name, value)
  local list = api.plugin_automation(smolder, indexOf(name))
  for _, seconds in ipairs { 0, 60 } do list:add(Temporal.timepos_t(48000 * seconds), value, false, false) end
  smolder:to_automatable():automation_control(Evoral.Parameter(ARDOUR.AutomationType.PluginAutomation, 0,
    (smolder:to_insert():plugin(0):nth_parameter(indexOf(name), false))), false):set_automation_state(ARDOUR.AutoState.Play)
end

function reportInputs()
  for name, control in pairs(controls()) do
    if control.isInput then report(name, get(name)) end
  end
end

--- Sends a sine from a second track to the sidechain, which has so many ports. Only so many channels are connected.
function key(amplitude, ports, channels)
  local other = newTrack("Key", 2)
  sine(amplitude, append(other, api.new_luaproc(Session, "Test source")))
  local insert = smolder:to_insert()
  if not insert:has_sidechain() then track:add_sidechain(smolder) end
  local input = insert:sidechain_input()
  while input:n_ports():n_audio() > ports do input:remove_port(input:audio(ports), nil) end
  while input:n_ports():n_audio() < ports do input:add_port("", nil, ARDOUR.DataType("audio")) end
  for c = 0, channels - 1 do input:audio(c):connect(other:output():audio(c):name()) end
end
