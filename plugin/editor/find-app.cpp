#include "system.h"

#include <filesystem>
#include <fstream>

namespace smolder::editor {
namespace {

/** main/editor/link/app-command.ts writes it. */
std::vector<std::string> rememberedCommand() {
  std::ifstream file(std::filesystem::u8path(settingsFolder() + "/app-command.txt"));
  std::vector<std::string> words;
  for (std::string line; std::getline(file, line);) words.push_back(line);
  return words;
}

} // namespace

std::vector<std::string> findApp() {
  std::vector<std::vector<std::string>> commands{{environment("SMOLDER_APP")}, rememberedCommand()};
  for (const std::string& path : installedApps()) commands.push_back({path});
  for (const auto& command : commands)
    if (!command.empty() && isProgram(command[0])) return command;
  return {};
}

} // namespace smolder::editor
