// Opens a CLAP file. It stays loaded until the host ends.
#pragma once

#include <clap/plugin-factory.h>

const clap_plugin_factory& openLibrary(const char* path);
