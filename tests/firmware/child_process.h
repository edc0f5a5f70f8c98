#pragma once

#include <sys/types.h>

#include <cstddef>
#include <string>
#include <vector>

namespace osdkit::firmware {

// A program whose standard input and output are ours, killed on destruction.
// Every call throws std::runtime_error when it fails.
class ChildProcess {
 public:
  explicit ChildProcess(std::vector<std::string> arguments);
  ChildProcess(const ChildProcess&) = delete;
  ChildProcess& operator=(const ChildProcess&) = delete;
  ~ChildProcess();

  // Fails if the program ends, or is silent for a minute.
  void Read(void* data, std::size_t size);
  void Write(const void* data, std::size_t size);

 private:
  std::string name_;
  pid_t id_ = 0;
  int socket_ = -1;
};

}  // namespace osdkit::firmware
