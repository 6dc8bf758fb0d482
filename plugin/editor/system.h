// What the editor needs of the operating system, apart from windows. system-posix.cpp and system-windows.cpp have it.
// Nothing here waits for the app.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace smolder::editor {

/** A stream to the editor process, which is the same user's. */
class Connection {
public:
  virtual ~Connection() = default;
  /** Each returns how many bytes it has moved, which may be 0, or nothing once the stream has ended. */
  virtual std::optional<size_t> read(char* bytes, size_t size) = 0;
  virtual std::optional<size_t> write(const char* bytes, size_t size) = 0;
  virtual void killPeer() = 0;
};

/** Null if no editor process listens. It throws if the address is not the user's alone. */
std::unique_ptr<Connection> connectToApp();

/** An app that has been started. It outlives this object, and the host. */
class Launch {
public:
  virtual ~Launch() = default;
  /** Nothing while it runs. */
  virtual std::optional<int> exitCode() = 0;
  /** The last line that it printed. */
  virtual std::string lastWords() = 0;
};

/** It throws if it cannot. */
std::unique_ptr<Launch> launch(const std::vector<std::string>& command);

// Texts and paths are UTF-8.
std::string environment(const char* name);
/** As main/state/folders.ts has it. */
std::string settingsFolder();
std::vector<std::string> installedApps();
bool isProgram(const std::string& path);

/** The program that starts the app, and its arguments. It is empty if there is no app. */
std::vector<std::string> findApp();

} // namespace smolder::editor
