// The learnt level on its way into the engine, or out of it to be saved.
#pragma once

#include "engine.h"

#include <atomic>
#include <mutex>
#include <thread>

namespace smolder {

/** The audio thread uses a try-lock, and tries again in the next block. Only other threads wait, for one copy at most.
 */
class SharedLevel {
public:
  Level read() {
    const std::lock_guard guard(spinLock);
    return level;
  }

  void write(const Level& next) {
    const std::lock_guard guard(spinLock);
    level = next;
    isIncoming = true;
  }

  /** The audio thread. Gives the engine a level that has been written, or else takes the engine's if that has changed.
   */
  void exchange(Engine& engine) {
    if (!isIncoming && engine.levelRevision() == revision) return;
    const std::unique_lock guard(spinLock, std::try_to_lock);
    if (!guard) return;
    if (isIncoming.exchange(false)) engine.restoreLevel(level);
    else engine.saveLevel(level);
    revision = engine.levelRevision();
  }

private:
  /** Unlike a mutex's, its `unlock` never calls the system. */
  class SpinLock {
  public:
    bool try_lock() { return !isHeld.exchange(true); } // NOLINT(readability-identifier-naming): the library's name
    void lock() {
      while (!try_lock()) std::this_thread::yield();
    }
    void unlock() { isHeld = false; }

  private:
    std::atomic<bool> isHeld{false};
  };

  SpinLock spinLock;
  Level level{};
  std::atomic<bool> isIncoming{false};
  uint32_t revision = 0;
};

} // namespace smolder
