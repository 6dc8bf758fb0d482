// The VST3's audio side: its buses, its state and its blocks.
#pragma once

#include "core/mono-key-watch.h"
#include "curve.h"
#include "session.h"

#include <travesty/component.h>

namespace smolder::vst3 {

class Component {
public:
  Component(Unknown& owner, Session& shared);

  Facet<v3_component> component;
  Facet<v3_audio_processor> audioProcessor;

private:
  /** The speakers of each bus. The key may have none. */
  struct Layout {
    v3_speaker_arrangement input;
    v3_speaker_arrangement key;
    v3_speaker_arrangement output;
  };

  v3_result initialize(v3_funknown** context);
  v3_result terminate();
  int32_t getBusCount(int32_t mediaType, int32_t direction);
  v3_result getBusInfo(int32_t mediaType, int32_t direction, int32_t bus, v3_bus_info* info);
  v3_result activateBus(int32_t mediaType, int32_t direction, int32_t bus, v3_bool isActive);
  v3_result setActive(v3_bool isActive);
  v3_result setState(v3_bstream** stream);
  v3_result getState(v3_bstream** stream);

  v3_result setArrangements(v3_speaker_arrangement* inputs, int32_t inputCount, v3_speaker_arrangement* outputs,
                            int32_t outputCount);
  v3_result getArrangement(int32_t direction, int32_t bus, v3_speaker_arrangement* speakers);
  v3_result canProcess(int32_t sampleSize);
  uint32_t getLatency();
  v3_result setUp(v3_process_setup* setup);
  v3_result setProcessing(v3_bool isProcessing);
  v3_result process(v3_process_data* block);
  uint32_t getTail();

  Audio audioOf(const v3_process_data& block);
  size_t readCurves(v3_param_changes** changes);
  void set(v3_param_id id, double normalised);

  Session& session;
  Layout layout;
  double sampleRate = 48000;
  std::atomic<bool> isKeyActive{true};
  MonoKeyWatch monoKey;
  std::array<Curve, parameterCount> curves;
  /** Frames since processing began. */
  int64_t position = 0;
  /** A host that stores Match as on hands that over in the first block after the state, which is no press. */
  std::atomic<bool> hasJustLoaded{false};
  bool ignoresMatch = false;
  bool wasMatchPressed = false;
};

} // namespace smolder::vst3
