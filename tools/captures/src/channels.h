// The raw channels of a capture, and which of them are the SPI bus by name.

#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "osdkit/captures/capture.h"

namespace osdkit::captures {

// A recorded signal, counted from zero. In a VCD it may have several names.
using Wire = std::size_t;

struct Channel {
  Wire wire = 0;
  std::string name = {};
  // Tells channels of one name apart, as in "top.spi.cs" or "column 3".
  std::string path = {};
};

struct Wiring {
  bool IsComplete() const { return cs && sclk && mosi; }
  bool Uses(Wire wire) const {
    return cs == wire || sclk == wire || mosi == wire || miso == wire;
  }

  std::optional<Wire> cs = {};
  std::optional<Wire> sclk = {};
  std::optional<Wire> mosi = {};
  std::optional<Wire> miso = {};
};

// What the options and the usual names say, which may be a part or nothing.
// An error lacks the file's name.
absl::StatusOr<Wiring> WireByNames(const std::vector<Channel>& channels,
                                   const ReadOptions& options);

// As in `give --cs and --mosi one each of "D0", "D1"`.
std::string AskForChannels(const std::vector<Channel>& channels,
                           const Wiring& known);

// As in `--cs "D0" --sclk "D1" --mosi "D2"`.
std::string AsOptions(const std::vector<Channel>& channels,
                      const Wiring& wiring);

std::string QuotedNameOf(const std::vector<Channel>& channels, Wire wire);

}  // namespace osdkit::captures
