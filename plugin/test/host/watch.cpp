#include "watch.h"

#include <cfenv>
#include <csignal>
#include <cstddef>

#ifdef __x86_64__
#include <xmmintrin.h>
#endif
#ifndef _WIN32
#include <dlfcn.h>
#include <pthread.h>
#endif

Faults faults{};

namespace {

thread_local bool isWatched = false;

} // namespace

Watch::Watch() : modeBefore(floatMode()) { isWatched = true; }

Watch::~Watch() {
  isWatched = false;
  if (floatMode() != modeBefore) faults.floatModeChanges++;
}

Unwatch::Unwatch() : wasWatched(isWatched) { isWatched = false; }

Unwatch::~Unwatch() { isWatched = wasWatched; }

bool isWatching() { return isWatched; }

#ifdef __x86_64__
// The lowest bits record exceptions, and are no part of the mode.
uint32_t floatMode() { return _mm_getcsr() & ~static_cast<uint32_t>(_MM_EXCEPT_MASK); }

void flushDenormals() {
  constexpr uint32_t denormalsAreZero = 0x40;
  _mm_setcsr(_mm_getcsr() | _MM_FLUSH_ZERO_ON | denormalsAreZero);
}
#else
uint32_t floatMode() { return std::fegetround(); }

void flushDenormals() {}
#endif

#if !defined(__linux__) || defined(__SANITIZE_ADDRESS__)
uint32_t countSignalHandlers() { return 0; }

void commitFaults() {}
#else
uint32_t countSignalHandlers() {
  uint32_t count = 0;
  for (int number = 1; number < NSIG; number++) {
    struct sigaction action {};
    if (sigaction(number, nullptr, &action) == 0 && action.sa_handler != SIG_DFL && action.sa_handler != SIG_IGN)
      count++;
  }
  return count;
}

void commitFaults() {
  const auto allocate = reinterpret_cast<void* (*)(size_t)>(dlsym(RTLD_DEFAULT, "malloc"));
  const auto release = reinterpret_cast<void (*)(void*)>(dlsym(RTLD_DEFAULT, "free"));
  const auto lock = reinterpret_cast<int (*)(pthread_mutex_t*)>(dlsym(RTLD_DEFAULT, "pthread_mutex_lock"));
  pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
  void* memory = nullptr;
  {
    const Watch watch;
    memory = allocate(1);
    lock(&mutex);
    std::fesetround(FE_UPWARD);
  }
  std::fesetround(FE_TONEAREST);
  pthread_mutex_unlock(&mutex);
  release(memory);
}

namespace {

void count(std::atomic<uint32_t>& fault) {
  if (isWatched) fault++;
}

} // namespace

// These take the place of glibc's functions in the whole process. `new` and `std::mutex` end up in them.
// NOLINTBEGIN(bugprone-reserved-identifier,readability-identifier-naming,readability-inconsistent-declaration-parameter-name)
extern "C" {
void* __libc_malloc(size_t);
void* __libc_calloc(size_t, size_t);
void* __libc_realloc(void*, size_t);
void* __libc_memalign(size_t, size_t);
void __libc_free(void*);

void* malloc(size_t size) noexcept {
  count(faults.allocations);
  return __libc_malloc(size);
}

void* calloc(size_t items, size_t size) noexcept {
  count(faults.allocations);
  return __libc_calloc(items, size);
}

void* realloc(void* memory, size_t size) noexcept {
  count(faults.allocations);
  return __libc_realloc(memory, size);
}

void* aligned_alloc(size_t alignment, size_t size) noexcept {
  count(faults.allocations);
  return __libc_memalign(alignment, size);
}

void free(void* memory) noexcept {
  count(faults.allocations);
  __libc_free(memory);
}

int pthread_mutex_lock(pthread_mutex_t* mutex) noexcept {
  static const auto lock = reinterpret_cast<int (*)(pthread_mutex_t*)>(dlsym(RTLD_NEXT, "pthread_mutex_lock"));
  count(faults.locks);
  return lock(mutex);
}
}
// NOLINTEND(bugprone-reserved-identifier,readability-identifier-naming,readability-inconsistent-declaration-parameter-name)
#endif
