// One plug-in, and the host as that plug-in sees it. Each format has a subclass. Values are plain, and ids are the
// format's.
#pragma once

#include "editor.h"

#include <array>
#include <atomic>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

/** How the sidechain is connected. Hosts leave it out in both of the last two ways. */
enum class Sidechain : uint8_t { connected, noBuffers, noPort };

/** Channel counts. */
struct Layout {
  uint32_t inputs = 2;
  uint32_t outputs = 2;
  uint32_t keys = 2;
};

struct Parameter {
  uint32_t id;
  std::string symbol;
  std::string name;
  std::string group;
  double min;
  double max;
  double initial;
  /** The value at a quarter of a slider's travel, which shows its scale. */
  double quarter;
  /** Words such as `stepped`, `automatable` and `bypass`. */
  std::vector<std::string> flags;
};

/** `modulation` and `foreign`, which is an event of another namespace, are CLAP's alone. */
enum class PointKind : uint8_t { value, modulation, foreign };

struct Point {
  uint32_t id;
  size_t frame;
  double value;
  PointKind kind;
};

struct Block {
  std::array<float*, 2> input;
  std::array<float*, 2> key;
  std::array<float*, 2> output;
  uint32_t frames;
  Sidechain sidechain;
  /** Where the block starts, among the frames of the points. */
  size_t start;
};

/** What the host says that a state is for. */
enum class Purpose : uint8_t { unsaid, preset, project };

/** How often the plug-in has called the host. */
struct Notices {
  std::atomic<uint32_t> restarts{0};
  std::atomic<uint32_t> latencyChanges{0};
  std::atomic<uint32_t> rescans{0};
  /** Calls at a time or on a thread at which this host does not allow them. */
  std::atomic<uint32_t> misplaced{0};
};

/** A part of a gesture that the editor has sent: "begin", "set" or "end". */
struct Gesture {
  std::string part;
  uint32_t id;
  double value;
};

class Instance {
public:
  Instance() = default;
  virtual ~Instance() = default;
  Instance(const Instance&) = delete;
  Instance& operator=(const Instance&) = delete;

  /** What the format tells of the plug-in as a whole. */
  virtual std::map<std::string, std::string> identity() = 0;
  virtual bool setLayout(Layout wanted) = 0;
  virtual bool activate(double sampleRate, uint32_t maxFrames) = 0;
  virtual void deactivate() = 0;
  virtual void reset() = 0;

  /** The user moves a control. The change arrives with the next `process` or `flush`. */
  virtual void edit(uint32_t id, double value) { points.push_back({id, 0, value, PointKind::value}); }
  /** Hands over the points with no audio. */
  virtual void flush() = 0;
  /** Hands over the points that lie in the block. */
  virtual void process(Block block) = 0;
  /** The main thread's turn between two blocks. */
  virtual void idle() {}

  virtual double value(uint32_t id) = 0;
  virtual std::string text(uint32_t /*id*/, double /*value*/) { throw std::runtime_error("the format has no text"); }
  virtual std::optional<double> parse(uint32_t /*id*/, const std::string& /*text*/) { return {}; }
  virtual uint32_t latencyFrames() = 0;
  virtual uint32_t tailFrames() { return 0; }

  /** The stream moves at most `chunkBytes` a call. */
  virtual std::string save(size_t chunkBytes, Purpose purpose) = 0;
  virtual bool load(const std::string& state, size_t chunkBytes, Purpose purpose) = 0;
  /** The name of each factory preset, and the key by which the host stores it. */
  virtual std::map<std::string, std::string> presets() = 0;
  virtual bool loadPreset(const std::string& key) = 0;

  /** Null if the plug-in offers none. */
  virtual std::unique_ptr<OpenEditor> openEditor(double /*scale*/) { return nullptr; }

  /** A subclass closes it before the plug-in goes. */
  std::unique_ptr<OpenEditor> editor;
  std::vector<Gesture> gestures;
  std::vector<Parameter> parameters;
  Layout layout;
  /** In the order of their frames. The caller clears them. */
  std::vector<Point> points;
  /** The last value of each parameter that the plug-in sent to the host. */
  std::map<uint32_t, double> sent;
  Notices notices;
  bool isAsleep = false;
};

using Factory = std::function<std::unique_ptr<Instance>()>;

Factory openClap(const std::string& path);
Factory openVst3(const std::string& path);
Factory openLv2(const std::string& path);
