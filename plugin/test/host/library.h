#pragma once

#include <string>

/** Loads a shared library for good, and finds a symbol in it. It throws if either is missing. */
void* findSymbol(const std::string& path, const char* name);
