#include "system.h"

#include "wide.h"

#include <windows.h>

#include <aclapi.h>

#include <algorithm>
#include <array>
#include <stdexcept>

namespace smolder::editor {
namespace {

using Handle = std::unique_ptr<void, decltype(&CloseHandle)>;

Handle owned(HANDLE handle) { return {handle == INVALID_HANDLE_VALUE ? nullptr : handle, CloseHandle}; }

/** As main/editor/link/server.ts has it. */
std::wstring linkAddress() {
  std::wstring address = LR"(\\.\pipe\smolder-editor-)";
  for (const wchar_t unit : toWide(environment("USERNAME")))
    for (const int shift : {4, 0, 12, 8}) address += L"0123456789abcdef"[unit >> shift & 15];
  return address;
}

/** The account that a process runs as. */
class User {
public:
  explicit User(HANDLE process) {
    HANDLE token = nullptr;
    DWORD size = 0;
    isKnown = process != nullptr && OpenProcessToken(process, TOKEN_QUERY, &token) != 0 &&
              GetTokenInformation(owned(token).get(), TokenUser, &facts, sizeof(facts), &size) != 0;
  }
  User(const User&) = delete;
  User& operator=(const User&) = delete;

  [[nodiscard]] PSID id() const { return facts.user.User.Sid; }
  bool operator==(const User& other) const { return isKnown && other.isKnown && EqualSid(id(), other.id()) != 0; }

private:
  struct {
    TOKEN_USER user;
    std::array<char, SECURITY_MAX_SID_SIZE> room;
  } facts{};
  bool isKnown;
};

class Pipe : public Connection {
public:
  explicit Pipe(Handle opened) : pipe(std::move(opened)) {
    ULONG server = 0;
    GetNamedPipeServerProcessId(pipe.get(), &server);
    peer = owned(OpenProcess(PROCESS_QUERY_LIMITED_INFORMATION | PROCESS_TERMINATE, FALSE, server));
    const User user(GetCurrentProcess());
    // Anyone can make a pipe of any name.
    if (!(User(peer.get()) == user)) throw std::runtime_error("Another user has taken the editor's pipe.");
    keepOthersOut(user);
    DWORD mode = PIPE_READMODE_BYTE | PIPE_NOWAIT;
    if (SetNamedPipeHandleState(pipe.get(), &mode, nullptr, nullptr) == 0)
      throw std::runtime_error("The editor's pipe would block.");
  }

  std::optional<size_t> read(char* bytes, size_t size) override {
    DWORD count = 0;
    if (PeekNamedPipe(pipe.get(), nullptr, 0, nullptr, &count, nullptr) == 0) return {};
    if (count > 0 && ReadFile(pipe.get(), bytes, std::min<DWORD>(count, size), &count, nullptr) == 0) return {};
    return count;
  }

  /** A write that does not fit the pipe's buffer moves nothing, so each is short. */
  std::optional<size_t> write(const char* bytes, size_t size) override {
    DWORD count = 0;
    if (WriteFile(pipe.get(), bytes, std::min<DWORD>(size, 8192), &count, nullptr) == 0) return {};
    return count;
  }

  void killPeer() override { TerminateProcess(peer.get(), 1); }

private:
  /** Node makes a pipe that everyone may open for reading, and has no way to say otherwise. */
  void keepOthersOut(const User& user) {
    alignas(ACL) std::array<char, sizeof(ACL) + sizeof(ACCESS_ALLOWED_ACE) + SECURITY_MAX_SID_SIZE> room{};
    auto* list = reinterpret_cast<ACL*>(room.data());
    InitializeAcl(list, room.size(), ACL_REVISION);
    AddAccessAllowedAce(list, ACL_REVISION, FILE_ALL_ACCESS, user.id());
    SetSecurityInfo(pipe.get(), SE_KERNEL_OBJECT, DACL_SECURITY_INFORMATION, nullptr, nullptr, list, nullptr);
  }

  Handle pipe;
  Handle peer = owned(nullptr);
};

/** As CommandLineToArgvW reads it. */
std::wstring quoted(const std::string& word) {
  std::wstring text = L"\"";
  size_t backslashes = 0;
  for (const wchar_t unit : toWide(word)) {
    if (unit == L'"') text.append(backslashes + 1, L'\\');
    backslashes = unit == L'\\' ? backslashes + 1 : 0;
    text += unit;
  }
  return text.append(backslashes, L'\\') + L"\" ";
}

/** A windowed app prints nothing here, so its exit code is all there is to tell. */
class ProcessLaunch : public Launch {
public:
  explicit ProcessLaunch(const std::vector<std::string>& command) {
    std::wstring line;
    for (const std::string& word : command) line += quoted(word);
    STARTUPINFOW startup{};
    startup.cb = sizeof(startup);
    PROCESS_INFORMATION started{};
    const DWORD flags = CREATE_NO_WINDOW | CREATE_NEW_PROCESS_GROUP | NORMAL_PRIORITY_CLASS;
    if (CreateProcessW(toWide(command[0]).c_str(), line.data(), nullptr, nullptr, FALSE, flags, nullptr, nullptr,
                       &startup, &started) == 0)
      throw std::runtime_error("Windows would not start " + command[0] + " (error " + std::to_string(GetLastError()) +
                               ").");
    CloseHandle(started.hThread);
    process = owned(started.hProcess);
  }

  std::optional<int> exitCode() override {
    DWORD code = STILL_ACTIVE;
    GetExitCodeProcess(process.get(), &code);
    return code == STILL_ACTIVE ? std::nullopt : std::optional(static_cast<int>(code));
  }

  std::string lastWords() override { return ""; }

private:
  Handle process = owned(nullptr);
};

} // namespace

std::unique_ptr<Connection> connectToApp() {
  Handle pipe = owned(CreateFileW(linkAddress().c_str(), GENERIC_READ | GENERIC_WRITE | WRITE_DAC, 0, nullptr,
                                  OPEN_EXISTING, SECURITY_SQOS_PRESENT | SECURITY_IDENTIFICATION, nullptr));
  return pipe ? std::make_unique<Pipe>(std::move(pipe)) : nullptr;
}

std::unique_ptr<Launch> launch(const std::vector<std::string>& command) {
  return std::make_unique<ProcessLaunch>(command);
}

std::string environment(const char* name) {
  std::wstring value(32767, 0);
  value.resize(GetEnvironmentVariableW(toWide(name).c_str(), value.data(), value.size()));
  return fromWide(value);
}

std::string settingsFolder() {
  const std::string home = environment("SMOLDER_HOME");
  return home.empty() ? environment("APPDATA") + "\\Smolder" : home;
}

std::vector<std::string> installedApps() {
  return {environment("LOCALAPPDATA") + R"(\Programs\Smolder\Smolder.exe)",
          environment("ProgramFiles") + R"(\Smolder\Smolder.exe)"};
}

bool isProgram(const std::string& path) {
  return (GetFileAttributesW(toWide(path).c_str()) & FILE_ATTRIBUTE_DIRECTORY) == 0;
}

} // namespace smolder::editor
