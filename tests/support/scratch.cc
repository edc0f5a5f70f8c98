#include "scratch.h"

#include <sys/wait.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <stdexcept>

namespace osdkit::test {

Scratch::Scratch() {
  std::string name = std::filesystem::temp_directory_path() / "osdkit-XXXXXX";
  if (mkdtemp(name.data()) == nullptr) throw std::runtime_error(name);
  folder_ = name;
}

Scratch::~Scratch() {
  std::error_code ignored;
  std::filesystem::remove_all(folder_, ignored);
}

std::string Scratch::Read(const std::string& name) const {
  std::ostringstream text;
  text << std::ifstream(Path(name), std::ios::binary).rdbuf();
  return text.str();
}

void Scratch::Write(const std::string& name, const std::string& bytes) const {
  std::ofstream(Path(name), std::ios::binary) << bytes;
}

Scratch::Outcome Scratch::Run(const std::string& command) const {
  const std::string line =
      "cd '" + folder_ + "' && { " + command + "; } </dev/null >.out 2>.err";
  const int status = std::system(line.c_str());
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, Read(".out"),
          Read(".err")};
}

}  // namespace osdkit::test
