// Counts what a plug-in must not do to its host. Allocations and locks are counted on Linux, without sanitizers.
#pragma once

#include <atomic>
#include <cstdint>

struct Faults {
  std::atomic<uint32_t> allocations;
  std::atomic<uint32_t> locks;
  std::atomic<uint32_t> floatModeChanges;
};

extern Faults faults;

/** While it lives, this thread counts as being inside a real-time call. */
class Watch {
public:
  Watch();
  ~Watch();
  Watch(const Watch&) = delete;
  Watch& operator=(const Watch&) = delete;

private:
  uint32_t modeBefore;
};

/** While it lives, the host's own work inside such a call is not counted. */
class Unwatch {
public:
  Unwatch();
  ~Unwatch();
  Unwatch(const Unwatch&) = delete;
  Unwatch& operator=(const Unwatch&) = delete;

private:
  bool wasWatched;
};

bool isWatching();
uint32_t floatMode();
/** Sets this thread's floating-point mode as most DAWs do. */
void flushDenormals();
uint32_t countSignalHandlers();
/** Commits each fault once, through the symbols that a plug-in would be bound to, to show that the counting works. */
void commitFaults();
