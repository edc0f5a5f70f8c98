#include "osdkit/spidev/program.h"

#include <spawn.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <map>
#include <sstream>

#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "osdkit/internal/host_text.h"

namespace osdkit::spidev {
namespace {

std::vector<char*> ToArgv(std::vector<std::string>& words) {
  std::vector<char*> pointers;
  pointers.reserve(words.size() + 1);
  for (std::string& word : words) pointers.push_back(word.data());
  pointers.push_back(nullptr);
  return pointers;
}

std::multimap<pid_t, pid_t> ChildrenByParent() {
  std::multimap<pid_t, pid_t> children;
  std::error_code error;
  for (const auto& entry :
       std::filesystem::directory_iterator("/proc", error)) {
    pid_t id = 0;
    if (!absl::SimpleAtoi(entry.path().filename().string(), &id)) continue;
    // "ID (NAME) STATE PARENT ...", where the name may hold anything.
    std::ostringstream stat;
    stat << std::ifstream(entry.path() / "stat").rdbuf();
    std::istringstream fields(stat.str().substr(stat.str().rfind(')') + 1));
    char state = 0;
    if (pid_t parent = 0; fields >> state >> parent)
      children.emplace(parent, id);
  }
  return children;
}

// Those of this process, but for `strangers` and theirs.
std::set<pid_t> Descendants(const std::set<pid_t>& strangers) {
  const std::multimap<pid_t, pid_t> children = ChildrenByParent();
  std::set<pid_t> found;
  for (std::vector<pid_t> parents = {getpid()}; !parents.empty();) {
    auto [child, end] = children.equal_range(parents.back());
    parents.pop_back();
    for (; child != end; ++child) {
      const pid_t id = child->second;
      if (!strangers.contains(id) && found.insert(id).second)
        parents.push_back(id);
    }
  }
  return found;
}

}  // namespace

absl::StatusOr<Program> Program::Start(std::vector<std::string> words,
                                       std::vector<std::string> environment,
                                       Output output) {
  // Its orphans become our children, and so can still be found.
  prctl(PR_SET_CHILD_SUBREAPER, 1);
  // Where that was ignored, the program's status would be lost.
  std::signal(SIGCHLD, SIG_DFL);
  std::set<pid_t> strangers = Descendants({});

  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  if (output == Output::kToStandardError) {
    posix_spawn_file_actions_adddup2(&actions, STDERR_FILENO, STDOUT_FILENO);
  }
  pid_t id = 0;
  const int error =
      posix_spawnp(&id, words.front().c_str(), &actions, nullptr,
                   ToArgv(words).data(), ToArgv(environment).data());
  posix_spawn_file_actions_destroy(&actions);
  if (error == 0) return Program(id, std::move(strangers));
  return absl::InvalidArgumentError(absl::StrCat(
      "cannot run ", internal::Quote(words.front(), 200), ": ",
      std::strerror(error),
      ". For a script, put its interpreter first, as in: python3 osd.py"));
}

std::optional<int> Program::Reap() {
  int status = 0;
  for (pid_t id = 0; (id = waitpid(-1, &status, WNOHANG)) > 0;) {
    if (id == id_) status_ = status;
  }
  return status_;
}

bool Program::SignalAll(int signal) {
  Reap();
  bool any = false;
  for (const pid_t id : Descendants(strangers_)) {
    any = kill(id, signal) == 0 || any;
  }
  return any;
}

}  // namespace osdkit::spidev
