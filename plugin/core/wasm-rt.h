// The runtime that wasm2c's C includes, for a module with one memory and no tables. It has no global state, maps no
// guard pages and installs no signal handler, since it lives in a host's process. The names are wasm2c's.
// NOLINTBEGIN(readability-identifier-naming)
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#ifdef __cplusplus
extern "C" {
#endif

#define LIKELY(condition) __builtin_expect(!!(condition), 1)
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define wasm_rt_memcpy __builtin_memcpy
#define wasm_rt_is_initialized() true

/** This leaves out the check of each address, which would halve the speed. The module is our own. */
#ifndef SMOLDER_CHECKS_BOUNDS
#define WASM_RT_MEMCHECK_GUARD_PAGES 1
#endif

typedef enum { WASM_RT_I32, WASM_RT_I64, WASM_RT_F32, WASM_RT_F64, WASM_RT_V128 } wasm_rt_type_t;

typedef enum {
  WASM_RT_TRAP_OOB,
  WASM_RT_TRAP_INT_OVERFLOW,
  WASM_RT_TRAP_DIV_BY_ZERO,
  WASM_RT_TRAP_INVALID_CONVERSION,
  WASM_RT_TRAP_UNREACHABLE
} wasm_rt_trap_t;

typedef struct {
  uint8_t* data;
  uint64_t pages;
  uint64_t size;
} wasm_rt_memory_t;

/** These three throw a C++ exception if they fail. */
__attribute__((noreturn)) void wasm_rt_trap(wasm_rt_trap_t trap);
void wasm_rt_allocate_memory(wasm_rt_memory_t* memory, uint64_t pages, uint64_t maxPages, bool is64,
                             uint32_t pageBytes);
/** Returns how many pages there were. */
uint64_t wasm_rt_grow_memory(wasm_rt_memory_t* memory, uint64_t pages);
void wasm_rt_free_memory(wasm_rt_memory_t* memory);

// wasm2c always writes helpers for tables. They only have to compile.
typedef const char* wasm_rt_func_type_t;
typedef void* wasm_rt_function_ptr_t;
typedef void* wasm_rt_tailcallee_t;
typedef void* wasm_rt_externref_t;
typedef struct {
  const void* fields[4];
} wasm_rt_funcref_t;
typedef struct {
  wasm_rt_funcref_t* data;
  uint32_t size;
} wasm_rt_funcref_table_t;
typedef struct {
  wasm_rt_externref_t* data;
  uint32_t size;
} wasm_rt_externref_table_t;
#define wasm_rt_funcref_null_value ((wasm_rt_funcref_t){{NULL}})
#define wasm_rt_externref_null_value NULL

#ifdef __cplusplus
}
#endif
// NOLINTEND(readability-identifier-naming)
