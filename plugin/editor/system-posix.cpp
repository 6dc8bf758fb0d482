#include "system.h"

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <fcntl.h>
#include <spawn.h>
#include <stdexcept>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <sys/wait.h>
#include <unistd.h>

#ifdef __APPLE__
#include <crt_externs.h>
#define environ (*_NSGetEnviron())
#endif

namespace smolder::editor {
namespace {

#ifdef __APPLE__
constexpr bool isMac = true;
#else
constexpr bool isMac = false;
#endif

class File {
public:
  explicit File(int descriptor) : number(descriptor) {
    if (number < 0) throw std::runtime_error(std::strerror(errno));
    fcntl(number, F_SETFD, FD_CLOEXEC);
  }
  ~File() { close(number); }
  File(const File&) = delete;
  File& operator=(const File&) = delete;

  const int number;
};

/** As main/editor/link/server.ts has it. */
std::string privateFolder() {
  const std::string runtime = environment("XDG_RUNTIME_DIR");
  std::string folder = (runtime.empty() ? "/tmp" : runtime) + "/smolder-" + std::to_string(getuid());
  mkdir(folder.c_str(), S_IRWXU);
  struct stat facts {};
  if (lstat(folder.c_str(), &facts) != 0 || !S_ISDIR(facts.st_mode) || facts.st_uid != getuid() ||
      (facts.st_mode & (S_IRWXG | S_IRWXO)) != 0)
    throw std::runtime_error(folder + " is not a folder that only you can enter.");
  return folder;
}

std::string linkAddress() {
  std::string address = privateFolder() + "/editor";
  for (const char letter : isMac ? "" : environment("DISPLAY"))
    if ((letter >= '0' && letter <= '9') || ((letter | 0x20) >= 'a' && (letter | 0x20) <= 'z')) address += letter;
  return address;
}

class Socket : public Connection {
public:
  bool connectTo(const std::string& path) {
    sockaddr_un address{};
    address.sun_family = AF_UNIX;
    if (path.size() >= sizeof(address.sun_path))
      throw std::runtime_error("The path " + path + " is too long for a socket.");
    path.copy(address.sun_path, path.size());
    fcntl(file.number, F_SETFL, O_NONBLOCK);
    // The default would not hold what a high rate brings between two ticks.
    const int bufferBytes = 1 << 20;
    setsockopt(file.number, SOL_SOCKET, SO_SNDBUF, &bufferBytes, sizeof(bufferBytes));
    return connect(file.number, reinterpret_cast<sockaddr*>(&address), sizeof(address)) == 0;
  }

  std::optional<size_t> read(char* bytes, size_t size) override {
    const ssize_t count = recv(file.number, bytes, size, 0);
    return count == 0 ? std::nullopt : moved(count);
  }

  /** SIGPIPE would end the host. */
  std::optional<size_t> write(const char* bytes, size_t size) override {
    return moved(send(file.number, bytes, size, MSG_NOSIGNAL));
  }

  void killPeer() override {
#ifdef __APPLE__
    pid_t pid = 0;
    socklen_t size = sizeof(pid);
    getsockopt(file.number, SOL_LOCAL, LOCAL_PEERPID, &pid, &size);
#else
    ucred peer{};
    socklen_t size = sizeof(peer);
    getsockopt(file.number, SOL_SOCKET, SO_PEERCRED, &peer, &size);
    const pid_t pid = peer.pid;
#endif
    if (pid > 0 && pid != getpid()) kill(pid, SIGKILL);
  }

private:
  static std::optional<size_t> moved(ssize_t count) {
    if (count >= 0) return count;
    return errno == EAGAIN || errno == EINTR ? std::optional<size_t>(0) : std::nullopt;
  }

  File file{socket(AF_UNIX, SOCK_STREAM, 0)};
};

/** The host's own libraries, themes and fonts would break the app. */
std::vector<char*> appEnvironment() {
  std::vector<char*> kept;
  for (char** entry = environ; *entry != nullptr; entry++) {
    constexpr std::array dropped{"LD_", "DYLD_", "GTK", "GDK_", "PANGO_", "FONTCONFIG_", "ELECTRON_RUN_AS_NODE"};
    const auto isPrefix = [&](const char* prefix) { return std::strncmp(*entry, prefix, std::strlen(prefix)) == 0; };
    if (std::none_of(dropped.begin(), dropped.end(), isPrefix)) kept.push_back(*entry);
  }
  kept.push_back(nullptr);
  return kept;
}

int namelessFile() {
  std::string path = privateFolder() + "/output-XXXXXX";
  const int file = mkstemp(path.data());
  if (file >= 0) unlink(path.c_str());
  return file;
}

/** A shell starts the app in the background and exits, so the app is no child of the host. What it prints goes to a
 * file. */
class ShellLaunch : public Launch {
public:
  explicit ShellLaunch(std::vector<std::string> command) {
    if (!isMac) command.emplace_back("--ozone-platform=x11");
    command.insert(command.begin(), {"sh", "-c", R"(cd /; ("$@"; printf '\nexit %d\n' $?) &)", "sh"});
    std::vector<char*> words(command.size() + 1);
    std::transform(command.begin(), command.end(), words.begin(), [](std::string& word) { return word.data(); });

    posix_spawn_file_actions_t files{};
    posix_spawn_file_actions_init(&files);
    for (const int stream : {STDOUT_FILENO, STDERR_FILENO})
      posix_spawn_file_actions_adddup2(&files, output.number, stream);
    posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    short flags = POSIX_SPAWN_SETSID | POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF;
#ifdef __APPLE__
    flags |= POSIX_SPAWN_CLOEXEC_DEFAULT;
#else
    posix_spawn_file_actions_addclosefrom_np(&files, STDERR_FILENO + 1);
#endif
    posix_spawnattr_t attributes{};
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, flags);
    sigset_t signals{};
    sigemptyset(&signals);
    posix_spawnattr_setsigmask(&attributes, &signals);
    sigfillset(&signals);
    posix_spawnattr_setsigdefault(&attributes, &signals);
    const int error = posix_spawn(&shell, "/bin/sh", &files, &attributes, words.data(), appEnvironment().data());
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&files);
    if (error != 0) throw std::runtime_error(std::strerror(error));
  }

  /** The shell has nothing to wait for, and has nearly always been reaped already. */
  ~ShellLaunch() override { reap(0); }

  std::optional<int> exitCode() override {
    reap(WNOHANG);
    const std::string line = lastLineOf(tail());
    return line.rfind("exit ", 0) == 0 ? std::optional(std::atoi(&line[5])) : std::nullopt;
  }

  std::string lastWords() override {
    const std::string text = tail();
    return lastLineOf(text.substr(0, text.rfind("\nexit ")));
  }

private:
  static std::string lastLineOf(std::string text) {
    text.erase(text.find_last_not_of(" \r\n") + 1);
    return text.substr(text.rfind('\n') + 1);
  }

  [[nodiscard]] std::string tail() const {
    std::string text(1024, 0);
    struct stat facts {};
    fstat(output.number, &facts);
    const off_t start = std::max<off_t>(0, facts.st_size - static_cast<off_t>(text.size()));
    text.resize(std::max<ssize_t>(0, pread(output.number, text.data(), text.size(), start)));
    return text;
  }

  void reap(int options) {
    if (shell > 0 && waitpid(shell, nullptr, options) != 0) shell = 0;
  }

  File output{namelessFile()};
  pid_t shell = 0;
};

} // namespace

std::unique_ptr<Connection> connectToApp() {
  auto socket = std::make_unique<Socket>();
  return socket->connectTo(linkAddress()) ? std::move(socket) : nullptr;
}

std::unique_ptr<Launch> launch(const std::vector<std::string>& command) {
  return std::make_unique<ShellLaunch>(command);
}

std::string environment(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

std::string settingsFolder() {
  if (!environment("SMOLDER_HOME").empty()) return environment("SMOLDER_HOME");
  if (isMac) return environment("HOME") + "/Library/Application Support/Smolder";
  const std::string config = environment("XDG_CONFIG_HOME");
  return (config.empty() ? environment("HOME") + "/.config" : config) + "/Smolder";
}

std::vector<std::string> installedApps() {
  constexpr const char* macApp = "/Applications/Smolder.app/Contents/MacOS/Smolder";
  if (isMac) return {macApp, environment("HOME") + macApp};
  return {"/usr/lib/smolder/smolder"};
}

bool isProgram(const std::string& path) {
  struct stat facts {};
  return stat(path.c_str(), &facts) == 0 && S_ISREG(facts.st_mode) && access(path.c_str(), X_OK) == 0;
}

} // namespace smolder::editor
