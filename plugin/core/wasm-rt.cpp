#include "wasm-rt.h"

#include <new>
#include <stdexcept>

namespace {

constexpr uint64_t bytesAPage = 65536;
/** The module puts its tracks on cache lines. */
constexpr std::align_val_t cacheLine{64};

} // namespace

// NOLINTBEGIN(readability-identifier-naming)
void wasm_rt_trap(wasm_rt_trap_t /*trap*/) { throw std::runtime_error("the engine module trapped"); }

void wasm_rt_allocate_memory(wasm_rt_memory_t* memory, uint64_t pages, uint64_t /*maxPages*/, bool /*is64*/,
                             uint32_t /*pageBytes*/) {
  *memory = {};
  wasm_rt_grow_memory(memory, pages);
}

/** It writes every page, so that the audio thread meets no page fault. */
uint64_t wasm_rt_grow_memory(wasm_rt_memory_t* memory, uint64_t pages) {
  wasm_rt_memory_t old = *memory;
  const uint64_t size = (old.pages + pages) * bytesAPage;
  *memory = {static_cast<uint8_t*>(operator new(size, cacheLine)), old.pages + pages, size};
  if (old.size > 0) memcpy(memory->data, old.data, old.size);
  memset(memory->data + old.size, 0, size - old.size);
  wasm_rt_free_memory(&old);
  return old.pages;
}

void wasm_rt_free_memory(wasm_rt_memory_t* memory) { operator delete(memory->data, cacheLine); }
// NOLINTEND(readability-identifier-naming)
