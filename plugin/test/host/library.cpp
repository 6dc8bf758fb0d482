#include "library.h"

#include <stdexcept>

#ifdef _WIN32
#include <windows.h>
#else
#include <dlfcn.h>
#endif

void* findSymbol(const std::string& path, const char* name) {
#ifdef _WIN32
  const HMODULE library = LoadLibraryA(path.c_str());
  if (library == nullptr) throw std::runtime_error("LoadLibrary gave error " + std::to_string(GetLastError()));
  void* symbol = reinterpret_cast<void*>(GetProcAddress(library, name));
#else
  void* library = dlopen(path.c_str(), RTLD_NOW | RTLD_LOCAL);
  if (library == nullptr) throw std::runtime_error(dlerror());
  void* symbol = dlsym(library, name);
#endif
  if (symbol == nullptr) throw std::runtime_error(path + " has no " + name);
  return symbol;
}
