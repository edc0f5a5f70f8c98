#pragma once

#include <chrono>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "osdkit/internal/file_descriptor.h"
#include "osdkit/spidev/chip_lines.h"
#include "osdkit/spidev/fake_spidev.h"

namespace osdkit::spidev {

struct Request;

// A spidev device with a chip behind it, for the programs that are started with
// its environment. The chip's time zero is the moment of Open().
class DeviceServer {
 public:
  static absl::StatusOr<std::unique_ptr<DeviceServer>> Open(
      const std::string& path, captures::ChipCheck& chip);

  // This process's, with what makes a program see the device: NAME=VALUE.
  std::vector<std::string> Environment() const;

  // Waits up to `patience`, or for a signal. Then ServeCalls() has work if this
  // returns true.
  bool Wait(std::chrono::milliseconds patience);
  // Answers the calls that are waiting.
  void ServeCalls();
  // Later calls still succeed, but no longer reach the chip.
  void Disconnect() { lines_.Disconnect(); }

  bool is_open() const { return !connections_.empty(); }
  bool was_opened() const { return was_opened_; }
  // Another spidev path that a program tried, if any.
  const std::string& missed_path() const { return missed_path_; }
  bool has_used_default_clock() const {
    return spidev_.has_used_default_clock();
  }

 private:
  using Bytes = std::vector<std::uint8_t>;
  using File = internal::FileDescriptor;

  DeviceServer(std::string path, captures::ChipCheck& chip);

  absl::Status Listen();
  absl::Status WritePreload();
  void Accept();
  bool Serve(const File& connection);
  void Answer(const Request& request, Bytes payload, const File& reply_socket);
  int Ioctl(const Request& request, Bytes payload, Bytes& output);
  void Write(const Bytes& bytes, std::chrono::nanoseconds sent);
  void BeginCall(const Request& request);

  std::string path_;
  ChipLines lines_;
  FakeSpidev spidev_;
  File listener_{-1};
  std::string address_;
  File preload_{-1};
  // Oldest first.
  std::vector<File> connections_;
  Bytes packet_;
  std::chrono::nanoseconds start_;
  std::chrono::nanoseconds last_done_;
  bool was_opened_ = false;
  std::string missed_path_;
};

}  // namespace osdkit::spidev
