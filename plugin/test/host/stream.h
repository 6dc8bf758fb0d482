// A state's bytes, moved a few at a time.
#pragma once

#include <algorithm>
#include <string>

struct Stream {
  std::string bytes;
  size_t chunkBytes;
  size_t position = 0;

  size_t write(const void* from, size_t size) {
    const size_t count = std::min(size, chunkBytes);
    bytes.append(static_cast<const char*>(from), count);
    return count;
  }

  size_t read(void* to, size_t size) {
    const size_t count = bytes.copy(static_cast<char*>(to), std::min(size, chunkBytes), position);
    position += count;
    return count;
  }
};
