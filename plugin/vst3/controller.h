// The VST3's side for the user: its parameters, their groups and its programs.
#pragma once

#include "session.h"

#include <travesty/unit.h>

namespace smolder::vst3 {

class Controller {
public:
  Controller(Unknown& owner, Session& shared);

  Facet<v3_edit_controller> editController;
  Facet<HostEditing> hostEditing;
  Facet<TrackListener> trackListener;
  Facet<v3_unit_information> units;

private:
  int32_t getCount();
  v3_result getInfo(int32_t index, v3_param_info* info);
  v3_result getText(v3_param_id id, double normalised, int16_t* text);
  v3_result parseText(v3_param_id id, int16_t* text, double* normalised);
  double getPlain(v3_param_id id, double normalised);
  double getNormalised(v3_param_id id, double plain);
  double getValue(v3_param_id id);
  v3_result setValue(v3_param_id id, double normalised);
  v3_result setHandler(v3_component_handler** handler);
  v3_plugin_view** createView(const char* name);
  v3_result setTrackInfo(v3_attribute_list** list);

  int32_t getUnitCount();
  v3_result getUnit(int32_t index, v3_unit_info* info);
  int32_t getProgramListCount();
  v3_result getProgramList(int32_t index, v3_program_list_info* info);
  v3_result getProgramName(int32_t list, int32_t program, int16_t* name);
  int32_t getSelectedUnit();

  Unknown& plugin;
  Session& session;
};

} // namespace smolder::vst3
