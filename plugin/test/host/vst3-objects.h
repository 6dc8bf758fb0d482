// The objects that a VST3 host hands to a plug-in.
#pragma once

#include "instance.h"
#include "stream.h"
#include "vst3/interfaces.h"
#include "vst3/text.h"
#include "watch.h"

#include <travesty/audio_processor.h>
#include <travesty/edit_controller.h>
#include <travesty/host.h>

#include <deque>

namespace host {

using namespace smolder::vst3;

/** An object that lives as long as its owner, whatever its count of references. */
class Owned : public Unknown {
public:
  v3_result query(const uint8_t* iid, void** result) override {
    *result = find(iid);
    return *result == nullptr ? noInterface : accepted;
  }
  uint32_t ref() override { return 1; }
  uint32_t unref() override { return 1; }

private:
  virtual void* find(const uint8_t* /*iid*/) { return nullptr; }
};

class Queue : public Owned {
public:
  explicit Queue(v3_param_id parameter) : id(parameter) {}

  v3_param_id getId() { return id; }
  int32_t count() { return static_cast<int32_t>(points.size()); }

  v3_result get(int32_t index, int32_t* frame, double* value) {
    std::tie(*frame, *value) = points.at(index);
    return V3_OK;
  }

  v3_result add(int32_t frame, double value, int32_t* /*index*/) {
    const Unwatch unwatch;
    if (!points.empty() && points.back().first == frame) points.pop_back();
    points.emplace_back(frame, value);
    return V3_OK;
  }

  v3_param_id id;
  std::vector<std::pair<int32_t, double>> points;
  Facet<v3_param_value_queue> facet{*this, *this, methods<&Queue::getId, &Queue::count, &Queue::get, &Queue::add>};
};

class Changes : public Owned {
public:
  int32_t count() { return static_cast<int32_t>(queues.size()); }
  v3_param_value_queue** get(int32_t index) { return queues.at(index).facet.handle(); }
  v3_param_value_queue** add(v3_param_id* id, int32_t* /*index*/) { return of(*id).facet.handle(); }

  Queue& of(v3_param_id id) {
    const Unwatch unwatch;
    for (Queue& queue : queues)
      if (queue.id == id) return queue;
    return queues.emplace_back(id);
  }

  std::deque<Queue> queues;
  Facet<v3_param_changes> facet{*this, *this, methods<&Changes::count, &Changes::get, &Changes::add>};
};

/** A stream whose attributes say what it is for, unless that is unsaid. */
class StateStream : public Owned {
public:
  StateStream(Stream bytes, Purpose statePurpose) : stream(std::move(bytes)), purpose(statePurpose) {}

  v3_result read(void* to, int32_t size, int32_t* count) {
    *count = static_cast<int32_t>(stream.read(to, size));
    return V3_OK;
  }

  v3_result write(void* from, int32_t size, int32_t* count) {
    *count = static_cast<int32_t>(stream.write(from, size));
    return V3_OK;
  }

  v3_attribute_list** getAttributes() { return list.handle(); }

  v3_result getString(const char* key, int16_t* text, uint32_t bytes) {
    if (std::string_view(key) != stateTypeKey) return V3_FALSE;
    writeUtf16(purpose == Purpose::project ? projectStateType : "Default", text, bytes / 2);
    return V3_OK;
  }

  Stream stream;
  Facet<v3_bstream> facet{*this, *this,
                          methods<&StateStream::read, &StateStream::write, notImplemented, notImplemented>};

private:
  void* find(const uint8_t* iid) override {
    return purpose != Purpose::unsaid && v3_tuid_match(iid, streamAttributesIid) ? attributes.handle() : nullptr;
  }

  Purpose purpose;
  Facet<StreamAttributes> attributes{*this, *this, methods<notImplemented, &StateStream::getAttributes>};
  Facet<v3_attribute_list> list{*this, *this,
                                methods<notImplemented, notImplemented, notImplemented, notImplemented, notImplemented,
                                        &StateStream::getString, notImplemented, notImplemented>};
};

/** The application and the component handler. It goes by the name in HOST_NAME. */
class Application : public Owned {
public:
  using OnGesture = std::function<void(Gesture)>;

  /** A gesture's value is normalised. */
  Application(Notices& counts, OnGesture listener) : notices(counts), onGesture(std::move(listener)) {}

  v3_result beginEdit(v3_param_id id) { return pass({"begin", id, 0}); }
  v3_result edit(v3_param_id id, double value) { return pass({"set", id, value}); }
  v3_result endEdit(v3_param_id id) { return pass({"end", id, 0}); }

  v3_result getName(int16_t* text) {
    writeUtf16(name != nullptr ? name : "Test host", text, 128);
    return V3_OK;
  }

  /** With a name it acts as Ardour, which takes this call only on the audio thread. Other hosts take it only off it. */
  v3_result restart(int32_t flags) {
    if ((flags & V3_RESTART_LATENCY_CHANGED) != 0) notices.latencyChanges++;
    if ((flags & V3_RESTART_PARAM_VALUES_CHANGED) != 0) notices.rescans++;
    if (isWatching() != (name != nullptr)) notices.misplaced++;
    return V3_OK;
  }

  Facet<v3_host_application> application{*this, *this, methods<&Application::getName, notImplemented>};
  Facet<v3_component_handler> handler{
      *this, *this, methods<&Application::beginEdit, &Application::edit, &Application::endEdit, &Application::restart>};

private:
  void* find(const uint8_t* iid) override {
    return v3_tuid_match(iid, v3_host_application_iid) ? application.handle() : nullptr;
  }

  v3_result pass(Gesture gesture) {
    onGesture(std::move(gesture));
    return V3_OK;
  }

  const char* name = std::getenv("HOST_NAME");
  Notices& notices;
  OnGesture onGesture;
};

} // namespace host
