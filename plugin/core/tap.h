// The audio on its way to the editor: a ring that the audio thread fills, and only while an editor shows it.
#pragma once

#include "table.h"

#include <atomic>
#include <memory>

namespace smolder {

/** As the link carries it. */
struct TapBlock {
  double sampleRate;
  double channels;
  double hasKey;
  std::array<double, Report::length> report;
  /** The left and right of the input, the output, the key and the envelope. */
  std::array<std::array<float, tapFrames>, 8> planes;
};

class Tap {
public:
  // The main thread.
  /** The ring is made at the first use, and then kept, since the audio thread may still be writing. */
  void setOn(bool on) {
    if (on && !blocks) blocks = std::make_unique<Blocks>();
    if (on && !isOpen) taken = published.load();
    isOpen = on;
  }

  /** The oldest block, or null. It is good until `pop`. */
  [[nodiscard]] const TapBlock* front() const { return taken == published ? nullptr : &(*blocks)[taken % slots]; }
  void pop() { taken++; }

  // The audio thread.
  [[nodiscard]] bool isOn() const { return isOpen; }

  /** When the ring is full, the newest block is dropped. */
  void add(const std::array<const float*, 8>& planes, uint32_t frames, double sampleRate, uint32_t channels,
           bool hasKey) {
    for (uint32_t done = 0; done < frames;) {
      TapBlock& block = (*blocks)[published % slots];
      const uint32_t count = std::min(frames - done, tapFrames - filled);
      for (size_t p = 0; p < planes.size(); p++) std::copy_n(planes[p] + done, count, &block.planes[p][filled]);
      done += count;
      filled = (filled + count) % tapFrames;
      if (filled > 0) return;
      block.sampleRate = sampleRate;
      block.channels = channels;
      block.hasKey = hasKey ? 1 : 0;
      block.report = report;
      isReportSent = true;
      if (published - taken < slots - 1) published++;
    }
  }

  /** The next blocks get this report, with the limiter's lowest gain since the last one. */
  void setReport(const double* next) {
    const double lowestGain = isReportSent ? 1 : report[Report::limiter];
    std::copy_n(next, report.size(), report.begin());
    report[Report::limiter] = std::min(lowestGain, report[Report::limiter]);
    isReportSent = false;
  }

private:
  /** 0.17 s at 192 kHz. It is a power of two, so the counters may wrap. */
  static constexpr uint32_t slots = 64;
  using Blocks = std::array<TapBlock, slots>;

  std::unique_ptr<Blocks> blocks;
  std::atomic<bool> isOpen{false};
  std::atomic<uint32_t> published{0};
  std::atomic<uint32_t> taken{0};
  uint32_t filled = 0;
  std::array<double, Report::length> report{};
  bool isReportSent = true;
};

} // namespace smolder
