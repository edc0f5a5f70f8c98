// Runs a fuzz target on each file of a folder, with any compiler.

#include <filesystem>
#include <fstream>
#include <iostream>
#include <iterator>
#include <map>
#include <string>
#include <vector>

#include "fuzz.h"

namespace osdkit::fuzz {
namespace {

std::map<std::string, Target>& Targets() {
  static std::map<std::string, Target> targets;
  return targets;
}

// Returns the number of files.
int Replay(Target target, const std::filesystem::path& folder) {
  int files = 0;
  std::error_code error;
  for (const auto& entry : std::filesystem::directory_iterator(folder, error)) {
    std::cout << entry.path().filename().string() << std::endl;
    std::ifstream file(entry.path(), std::ios::binary);
    std::vector<char> bytes(std::istreambuf_iterator<char>(file), {});
    // AddressSanitizer then sees a read of even one byte past the end.
    bytes.shrink_to_fit();
    target({bytes.data(), bytes.size()});
    ++files;
  }
  return files;
}

}  // namespace

bool Register(const char* name, Target target) {
  return Targets().emplace(name, target).second;
}

}  // namespace osdkit::fuzz

int main(int argc, char** argv) {
  const auto& targets = osdkit::fuzz::Targets();
  if (argc != 3 || !targets.contains(argv[1])) {
    std::cerr << "usage: fuzz_replay TARGET FOLDER\n";
    return 2;
  }
  if (osdkit::fuzz::Replay(targets.at(argv[1]), argv[2]) == 0) {
    std::cerr << argv[2] << " holds no inputs\n";
    return 1;
  }
  return 0;
}
