#include "component.h"

#include "text.h"

namespace smolder::vst3 {
namespace {

constexpr v3_speaker_arrangement stereo = V3_SPEAKER_L | V3_SPEAKER_R;

bool isMono(v3_speaker_arrangement speakers) {
  return speakers == V3_SPEAKER_M || speakers == V3_SPEAKER_L || speakers == V3_SPEAKER_C;
}

int32_t channelsOf(v3_speaker_arrangement speakers) { return speakers == 0 ? 0 : isMono(speakers) ? 1 : 2; }

/** A host may leave out a bus, or its buffers. */
float* channelOf(const v3_audio_bus_buffers* buses, int32_t count, int32_t bus, int32_t channel) {
  const bool isThere =
      buses != nullptr && bus < count && buses[bus].channel_buffers_32 != nullptr && channel < buses[bus].num_channels;
  return isThere ? buses[bus].channel_buffers_32[channel] : nullptr;
}

/** A state is a project's unless the host says otherwise. */
Purpose purposeOf(v3_bstream** stream) {
  auto** attributes = query<StreamAttributes>(stream, streamAttributesIid);
  if (attributes == nullptr) return Purpose::project;
  v3_attribute_list** list = v3_cpp_obj(attributes)->getAttributes(attributes);
  v3_str_128 type{};
  const bool isSaid = list != nullptr && v3_cpp_obj(list)->get_string(list, stateTypeKey, type, sizeof(type)) == V3_OK;
  v3_cpp_obj_unref(attributes);
  return isSaid && type[0] != 0 && readUtf16(type) != projectStateType ? Purpose::preset : Purpose::project;
}

} // namespace

Component::Component(Unknown& owner, Session& shared)
    : component(owner, *this,
                methods<&Component::initialize, &Component::terminate, notImplemented, notImplemented,
                        &Component::getBusCount, &Component::getBusInfo, notImplemented, &Component::activateBus,
                        &Component::setActive, &Component::setState, &Component::getState>),
      audioProcessor(owner, *this,
                     methods<&Component::setArrangements, &Component::getArrangement, &Component::canProcess,
                             &Component::getLatency, &Component::setUp, &Component::setProcessing, &Component::process,
                             &Component::getTail>),
      session(shared), layout{stereo, stereo, stereo} {}

v3_result Component::initialize(v3_funknown** context) {
  session.setHost(context);
  return accepted;
}

v3_result Component::terminate() {
  session.setHandler(nullptr);
  return accepted;
}

int32_t Component::getBusCount(int32_t mediaType, int32_t direction) {
  return mediaType != V3_AUDIO ? 0 : direction == V3_INPUT ? 2 : 1;
}

v3_result Component::getBusInfo(int32_t mediaType, int32_t direction, int32_t bus, v3_bus_info* info) {
  v3_speaker_arrangement speakers = 0;
  if (mediaType != V3_AUDIO || getArrangement(direction, bus, &speakers) != accepted) return invalidArgument;
  const bool isKey = bus == 1;
  *info = {V3_AUDIO,
           direction,
           channelsOf(speakers),
           {},
           isKey ? V3_AUX : V3_MAIN,
           isKey ? 0U : uint32_t{V3_DEFAULT_ACTIVE}};
  writeUtf16(isKey ? "Sidechain" : direction == V3_INPUT ? "Input" : "Output", info->bus_name);
  return accepted;
}

v3_result Component::activateBus(int32_t mediaType, int32_t direction, int32_t bus, v3_bool isActive) {
  if (bus < 0 || bus >= getBusCount(mediaType, direction)) return invalidArgument;
  if (bus == 1) isKeyActive = isActive != 0;
  return accepted;
}

v3_result Component::setActive(v3_bool isActive) {
  if (isActive == 0) return accepted;
  position = 0;
  return session.processor.activate(sampleRate, channelsOf(layout.input)) ? accepted : declined;
}

v3_result Component::setState(v3_bstream** stream) {
  if (stream == nullptr) return invalidArgument;
  // Some hosts give an error for a read that reaches the end, so only the count is believed.
  const auto state = readState([&](char* bytes, size_t size) {
    int32_t count = 0;
    v3_cpp_obj(stream)->read(stream, bytes, static_cast<int32_t>(size), &count);
    return count;
  });
  if (!state) return declined;
  hasJustLoaded = true;
  session.load(*state, purposeOf(stream));
  return accepted;
}

v3_result Component::getState(v3_bstream** stream) {
  if (stream == nullptr) return invalidArgument;
  const bool isWritten = writeState(session.processor.save(purposeOf(stream)), [&](char* bytes, size_t size) {
    int32_t count = 0;
    v3_cpp_obj(stream)->write(stream, bytes, static_cast<int32_t>(size), &count);
    return count;
  });
  return isWritten ? accepted : internalError;
}

/**
 * It takes the nearest layout that it has, which the host can then ask for. On a mono track Ardour asks for stereo in
 * and mono out, and only the left input is the track's.
 */
v3_result Component::setArrangements(v3_speaker_arrangement* inputs, int32_t inputCount,
                                     v3_speaker_arrangement* outputs, int32_t outputCount) {
  if (inputCount < 1 || inputCount > 2 || outputCount != 1) return declined;
  const v3_speaker_arrangement key = inputCount == 2 ? inputs[1] : layout.key;
  layout.input = isMono(inputs[0]) ? inputs[0] : isMono(outputs[0]) ? outputs[0] : stereo;
  layout.key = isMono(key) || key == 0 ? key : stereo;
  layout.output = isMono(outputs[0]) ? outputs[0] : stereo;
  return layout.input == inputs[0] && layout.key == key && layout.output == outputs[0] ? accepted : declined;
}

v3_result Component::getArrangement(int32_t direction, int32_t bus, v3_speaker_arrangement* speakers) {
  if (bus < 0 || bus >= getBusCount(V3_AUDIO, direction)) return invalidArgument;
  *speakers = bus == 1 ? layout.key : direction == V3_INPUT ? layout.input : layout.output;
  return accepted;
}

v3_result Component::canProcess(int32_t sampleSize) { return sampleSize == V3_SAMPLE_32 ? accepted : declined; }

uint32_t Component::getLatency() { return session.tellLatency(); }

/** Hosts ask for the latency at the new rate before they activate the plug-in. */
v3_result Component::setUp(v3_process_setup* setup) {
  if (setup->symbolic_sample_size != V3_SAMPLE_32 || !Processor::supports(setup->sample_rate)) return declined;
  sampleRate = setup->sample_rate;
  return setActive(1);
}

v3_result Component::setProcessing(v3_bool isProcessing) {
  if (isProcessing == 0) return accepted;
  session.processor.reset();
  monoKey.reset();
  position = 0;
  return accepted;
}

v3_result Component::process(v3_process_data* block) {
  const int64_t frames = std::max(0, block->nframes);
  if (frames > 0 && block->symbolic_sample_size != V3_SAMPLE_32) return invalidArgument;
  Processor& processor = session.processor;
  const Audio audio = frames > 0 ? audioOf(*block) : Audio{};
  if (frames > 0 && block->num_output_buses > 0 && block->outputs != nullptr)
    block->outputs[0].channel_silence_bitset = 0;
  ignoresMatch = hasJustLoaded.exchange(false);
  wasMatchPressed = false;
  processor.takeLoadedValues();
  const size_t count = readCurves(block->input_params);

  for (int64_t frame = 0, end = 0; frame < frames; frame = end) {
    const int64_t sinceStep = (position + frame) % Curve::stepFrames;
    end = frames;
    for (size_t i = 0; i < count; i++) {
      curves[i].moveTo(frame, sinceStep == 0, [&](double value) { set(curves[i].id, value); });
      end = std::min(end, curves[i].nextFrame(frame - sinceStep + Curve::stepFrames, frames));
    }
    processor.process(audio, frame, end - frame);
  }
  // What is left: all of a block with no frames, which is how a host that is stopped hands over edits.
  for (size_t i = 0; i < count; i++)
    curves[i].moveTo(INT32_MAX, false, [&](double value) { set(curves[i].id, value); });

  position += frames;
  processor.endBlock();
  session.report(block->output_params, frames, wasMatchPressed);
  return accepted;
}

uint32_t Component::getTail() { return session.processor.tailFrames(); }

/** Ardour hands over two channels whatever the layout, and silence in those that it does not use. */
Audio Component::audioOf(const v3_process_data& block) {
  Audio audio{};
  for (int32_t c = 0; c < 2; c++) {
    audio.input[c] = channelOf(block.inputs, block.num_input_buses, 0, c);
    audio.key[c] =
        isKeyActive && c < channelsOf(layout.key) ? channelOf(block.inputs, block.num_input_buses, 1, c) : nullptr;
    audio.output[c] = channelOf(block.outputs, block.num_output_buses, 0, c);
  }
  if (session.isHostArdour()) monoKey.apply(audio, block.nframes);
  return audio;
}

/** Returns how many there are. The program comes first, so that an edit in the same block outlasts it. */
size_t Component::readCurves(v3_param_changes** changes) {
  size_t count = 0;
  const int32_t queues = changes != nullptr ? v3_cpp_obj(changes)->get_param_count(changes) : 0;
  for (int32_t i = 0; i < queues && count < curves.size(); i++) {
    v3_param_value_queue** queue = v3_cpp_obj(changes)->get_param_data(changes, i);
    const v3_param_id id = queue != nullptr ? v3_cpp_obj(queue)->get_param_id(queue) : latencyId;
    if (id == latencyId || id >= parameterCount) continue;
    curves[count++] =
        Curve(queue, id, id == programId ? 0 : toNormalised(id, session.processor.heard(id - firstControlId)));
    if (id == programId) std::swap(curves[0], curves[count - 1]);
  }
  return count;
}

void Component::set(v3_param_id id, double normalised) {
  const double plain = toPlain(id, normalised);
  if (id == programId) {
    if (session.selectProgram(static_cast<size_t>(plain))) session.processor.takeLoadedValues();
    return;
  }
  const bool isMatch = id == firstControlId + Id::match;
  wasMatchPressed = wasMatchPressed || (isMatch && plain > 0);
  if (!isMatch || !ignoresMatch) session.processor.set(id - firstControlId, plain);
}

} // namespace smolder::vst3
