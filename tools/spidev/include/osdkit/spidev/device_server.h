#pragma once

#include <array>
#include <chrono>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "osdkit/internal/file_descriptor.h"
#include "osdkit/spidev/chip_time.h"
#include "osdkit/spidev/fake_spidev.h"

namespace osdkit::spidev {

struct Request;

// The paths under which a program finds the device. The second may be empty.
using DevicePaths = std::array<std::string, 2>;

// A spidev device with a chip behind it, for the programs that are started with
// its environment.
class DeviceServer {
 public:
  // `time` is null for a real chip. Both must outlive the server.
  static absl::StatusOr<std::unique_ptr<DeviceServer>> Open(DevicePaths paths,
                                                            Lines& lines,
                                                            ChipTime* time);

  // This process's, with what makes a program see the device: NAME=VALUE.
  std::vector<std::string> Environment() const;

  // Answers the calls that are waiting, or else waits for some, up to
  // `patience` or a signal. False if none came.
  bool Serve(std::chrono::milliseconds patience);

  const std::string& path() const { return paths_.front(); }
  bool is_open() const;
  bool was_opened() const { return was_opened_; }
  // Another spidev path that a program tried, if any.
  const std::string& missed_path() const { return missed_path_; }

 private:
  using Bytes = std::vector<std::uint8_t>;
  using File = internal::FileDescriptor;

  struct Connection {
    File file;
    // Otherwise it only brings a report.
    bool is_device = false;
  };

  DeviceServer(DevicePaths paths, Lines& lines, ChipTime* time);

  absl::Status Listen();
  absl::Status WritePreload();
  void Accept();
  bool Serve(Connection& connection);
  void Answer(const Request& request, Bytes payload, const File& reply_socket);
  int Ioctl(const Request& request, Bytes payload, Bytes& output);
  void Write(const Bytes& bytes, std::chrono::nanoseconds sent);

  DevicePaths paths_;
  ChipTime* time_;
  FakeSpidev spidev_;
  File listener_{-1};
  std::string address_;
  File preload_{-1};
  // Oldest first.
  std::vector<Connection> connections_;
  Bytes packet_;
  bool was_opened_ = false;
  std::string missed_path_;
};

}  // namespace osdkit::spidev
