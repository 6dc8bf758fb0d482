// Puts the methods of a plug-in, or of its editor, in CLAP's tables of functions.
#pragma once

#include "plugin.h"

namespace smolder::clap {

template <auto Method> struct Thunk;

/** No exception may reach the host. */
template <typename Object, typename Result, typename... Arguments, Result (Object::*Method)(Arguments...)>
struct Thunk<Method> {
  static Result call(const clap_plugin* handle, Arguments... arguments) try {
    Plugin& plugin = *static_cast<Plugin*>(handle->plugin_data);
    if constexpr (std::is_same_v<Object, Gui>) return (plugin.gui.*Method)(arguments...);
    else return (plugin.*Method)(arguments...);
  } catch (...) {
    return Result();
  }
};

template <auto Method> constexpr auto method = Thunk<Method>::call;

template <typename Extension> const Extension* extensionOf(const clap_host* host, const char* id) {
  return static_cast<const Extension*>(host->get_extension(host, id));
}

} // namespace smolder::clap
