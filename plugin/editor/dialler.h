// Reaches the editor process, and starts it if none runs.
#pragma once

#include "host.h"
#include "system.h"

#include <stdexcept>

namespace smolder::editor {

class Dialler {
public:
  /** Call it at each tick, until it gives a connection. It throws with the reason why there will be none. */
  std::unique_ptr<Connection> dial() {
    if (auto connection = connectToApp()) return connection;
    const Clock::time_point now = Clock::now();
    const std::optional<int> code = app ? app->exitCode() : std::nullopt;
    if (code.value_or(0) != 0)
      throw std::runtime_error("The app ended with code " + std::to_string(*code) + ". " + app->lastWords());
    if (now - begunAt > patience) throw std::runtime_error("The app did not answer.");
    // An app that ends with 0 has found another, which is starting or about to quit.
    if ((app && !code) || now - launchedAt < launchInterval) return nullptr;

    std::vector<std::string> command = findApp();
    if (command.empty()) throw std::runtime_error("The app is not installed.");
    command.emplace_back("--editor");
    app = launch(command);
    launchedAt = now;
    return nullptr;
  }

private:
  static constexpr std::chrono::seconds patience{30};
  /** A project may open many editors at once, and one start serves them all. */
  static constexpr std::chrono::seconds launchInterval{2};
  static inline Clock::time_point launchedAt{};

  const Clock::time_point begunAt = Clock::now();
  std::unique_ptr<Launch> app;
};

} // namespace smolder::editor
