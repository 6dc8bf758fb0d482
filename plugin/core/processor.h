// The engine between a host's threads, with no knowledge of any plug-in format or window.
#pragma once

#include "guarded.h"
#include "meters.h"
#include "shared-level.h"
#include "state.h"

#include <memory>

namespace smolder {

/** What a state is for. The learnt level belongs to a track's sound, so a preset neither has nor sets it. */
enum class Purpose : uint8_t { project, preset };

/** The index of a factory preset, or −1. */
int findPreset(std::string_view name);

class Processor {
public:
  Processor();

  static bool supports(double sampleRate) { return sampleRate >= minSampleRate && sampleRate <= maxSampleRate; }

  /** Not while audio runs. It may allocate, and keeps the parameters and the learnt level. */
  bool activate(double sampleRate, uint32_t channels);

  // Any thread may call these, and they never wait.
  [[nodiscard]] double get(size_t control) const;
  /** The value is shown and saved from now on. It is heard once the audio thread sets it too, or after `reset`. */
  void store(size_t control, double value);
  void loadPreset(size_t index);
  /** The factory preset that was last loaded, by its index in `presets`, or −1 for any other. */
  [[nodiscard]] int presetIndex() const { return factoryPreset; }
  /** Takes a preset's name, and leaves the values as they are. */
  void namePreset(size_t index) { factoryPreset = static_cast<int>(index); }
  [[nodiscard]] uint32_t latencyFrames() const;
  [[nodiscard]] uint32_t tailFrames() const { return tail; }
  /** The next block starts from silence, with no glides. What auto gain has learnt stays, finished or not. */
  void reset() { mustReset = true; }
  /** Auto gain learns again, from the next block. */
  void match() { mustMatch = true; }

  // The main thread.
  [[nodiscard]] std::string presetName() const;
  void setPresetName(const std::string& name);
  /** The mean level of the louder channel of what auto gain has learnt from, in dBFS before Input. */
  double learntLevelDb();
  SavedState save(Purpose purpose);
  void load(const SavedState& state, Purpose purpose);
  /** For a format whose host restores the values itself. A state with no level leaves the present one. */
  void loadAllButValues(const SavedState& state, Purpose purpose);

  // The audio thread, or the main thread while no audio runs. These never allocate or wait.
  /** Takes up the values of a state or a preset that has been loaded. A block starts with it. */
  void takeLoadedValues();
  /** The value that the engine has been given, without modulation. */
  [[nodiscard]] double heard(size_t control) const { return heardValues[control]; }
  void set(size_t control, double value);
  /** An offset on the value, which is neither shown nor saved. */
  void modulate(size_t control, double offset);
  /** A part of a block, with the values as they are now. */
  void process(const Audio& audio, uint32_t start, uint32_t frames);
  /** A block ends with it, also one of no frames. */
  void endBlock();
  bool isAtRest() { return engine->isAtRest(); }

  // For the editor. The project keeps its size, which is 0 until it has been changed, and its view.
  Tap tap;
  Guarded<Size> editorSize;
  Guarded<std::string> editorView;
  Guarded<std::string> trackName;

private:
  void hear(size_t control);
  void exchangeLevel();

  std::unique_ptr<Engine> engine;
  std::array<std::atomic<double>, controls.size()> values{};
  std::array<double, controls.size()> heardValues{};
  std::array<double, controls.size()> offsets{};
  /** By oversampling and limiter, so that any thread can tell the latency. */
  std::array<std::array<std::atomic<uint32_t>, 2>, maxChoices> latencies{};
  /** What the linear crossover adds. */
  std::atomic<uint32_t> linearLatency{0};
  std::atomic<uint32_t> tail{0};
  std::atomic<bool> hasLoadedValues{false};
  std::atomic<bool> mustReset{true};
  std::atomic<bool> mustMatch{false};
  std::atomic<int> factoryPreset{0};
  Guarded<std::string> otherPresetName;
  SharedLevel level;
  Meters meters;
};

} // namespace smolder
