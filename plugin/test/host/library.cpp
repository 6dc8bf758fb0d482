#include "library.h"

#include <clap/entry.h>

#include <stdexcept>
#include <string>

#ifdef _WIN32
#include <windows.h>
#else
#include <dlfcn.h>
#endif

namespace {

const void* findEntry(const char* path) {
#ifdef _WIN32
  const HMODULE library = LoadLibraryA(path);
  if (library == nullptr) throw std::runtime_error("LoadLibrary gave error " + std::to_string(GetLastError()));
  return reinterpret_cast<const void*>(GetProcAddress(library, "clap_entry"));
#else
  void* library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
  if (library == nullptr) throw std::runtime_error(dlerror());
  return dlsym(library, "clap_entry");
#endif
}

} // namespace

const clap_plugin_factory& openLibrary(const char* path) {
  const auto* entry = static_cast<const clap_plugin_entry*>(findEntry(path));
  if (entry == nullptr || !entry->init(path)) throw std::runtime_error(std::string(path) + " is no CLAP plug-in");
  return *static_cast<const clap_plugin_factory*>(entry->get_factory(CLAP_PLUGIN_FACTORY_ID));
}
