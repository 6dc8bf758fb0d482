// Prints an answer as JSON.
#pragma once

#include <charconv>
#include <cmath>
#include <iomanip>
#include <iostream>
#include <map>
#include <optional>
#include <string>
#include <vector>

inline void print(const std::string& text) { std::cout << std::quoted(text); }
inline void print(bool value) { std::cout << (value ? "true" : "false"); }

/** In any locale. */
template <typename Number, std::enable_if_t<std::is_arithmetic_v<Number>, int> = 0> void print(Number number) {
  std::string digits(32, 0);
  digits.resize(std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr - digits.data());
  std::cout << (std::isfinite(static_cast<double>(number)) ? digits : "null");
}

template <typename Value> void print(const std::optional<Value>& value) {
  if (value) print(*value);
  else std::cout << "null";
}

template <typename Items, typename Print> void printList(const Items& items, Print printItem) {
  std::cout << '[';
  for (const auto& item : items) {
    if (&item != &*items.begin()) std::cout << ',';
    printItem(item);
  }
  std::cout << ']';
}

template <typename Value> void print(const std::vector<Value>& values) {
  printList(values, [](const Value& value) { print(value); });
}

template <typename First, typename... Rest> void printRow(const First& first, const Rest&... rest) {
  std::cout << '[';
  print(first);
  ((std::cout << ',', print(rest)), ...);
  std::cout << ']';
}

/** As a list of entries. */
template <typename Key, typename Value> void print(const std::map<Key, Value>& entries) {
  printList(entries, [](const auto& entry) { printRow(entry.first, entry.second); });
}
