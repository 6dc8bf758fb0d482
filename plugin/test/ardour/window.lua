-- What the rig's scripts can call in Ardour's window.
local api = ARDOUR.LuaAPI

local function track() return Session:route_by_name("Drum bus") end
local function smolder() return track():nth_plugin(0) end

function addTrack(format, file)
  local files = C.StringVector()
  files:push_back(file)
  Editor:do_import(files, Editing.ImportDistinctFiles, Editing.ImportAsTrack, ARDOUR.SrcQuality.SrcBest,
    ARDOUR.MidiTrackNameSource.SMFTrackName, ARDOUR.MidiTempoMapDisposition.SMFTempoIgnore, Temporal.timepos_t(0),
    ARDOUR.PluginInfo(), ARDOUR.Track(), false)
  for imported in Session:get_tracks():iter() do imported:set_name("Drum bus") end
  track():add_processor_by_index(api.new_plugin(Session, "Smolder", ARDOUR.PluginType[format], ""), 0, nil, true)
end

--- The mixer strip at the left, which shows the selected track.
function showStrip() Editor:set_toggleaction("Editor", "show-editor-mixer", true) end

local function find(name)
  local plugin = smolder():to_insert():plugin(0)
  for index = 0, plugin:parameter_count() - 1 do
    local port = plugin:nth_parameter(index, false)
    if plugin:parameter_label(port) == name then return index, port end
  end
end

function get(name) return (api.get_processor_param(smolder(), find(name), false)) end

function lane(name) return api.plugin_automation(smolder(), (find(name))) end

function setMode(name, mode)
  local parameter = Evoral.Parameter(ARDOUR.AutomationType.PluginAutomation, 0, select(2, find(name)))
  smolder():to_automatable():automation_control(parameter, false):set_automation_state(ARDOUR.AutoState[mode])
end

--- Gives a control a lane that holds one value.
function fillLane(name, value)
  for _, seconds in ipairs { 0, 600 } do lane(name):add(Temporal.timepos_t(48000 * seconds), value, false, false) end
end

--- As JSON: the frame and the value of each point.
function points(name)
  local found = {}
  for point in select(2, lane(name)):events():iter() do
    table.insert(found, string.format("[%d,%f]", point.when:samples(), point.value))
  end
  return "[" .. table.concat(found, ",") .. "]"
end

function locate(frame, disposition)
  Session:request_locate(frame, false, ARDOUR.LocateTransportDisposition[disposition], ARDOUR.TransportRequestSource.TRS_UI)
end
