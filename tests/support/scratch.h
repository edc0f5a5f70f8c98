#pragma once

#include <string>

namespace osdkit::test {

// A folder of its own, removed with this object.
class Scratch {
 public:
  Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch();

  std::string Path(const std::string& name) const {
    return folder_ + "/" + name;
  }
  std::string Read(const std::string& name) const;
  void Write(const std::string& name, const std::string& bytes) const;

  struct Outcome {
    int exit_status = 0;
    std::string out;
    std::string err;
  };

  // Runs a shell command in the folder.
  Outcome Run(const std::string& command) const;

 private:
  std::string folder_;
};

}  // namespace osdkit::test
