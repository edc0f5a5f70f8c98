#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "channels.h"
#include "look_ahead.h"
#include "osdkit/captures/spi_decoder.h"
#include "osdkit/captures/timeline.h"

namespace osdkit::captures {

// The way from any file of raw channels to the SPI decoder. It finds the bus by
// the channels' names, or else by their activity.
class ChannelDecoder {
 public:
  // Errors start with `file_name`.
  static absl::StatusOr<ChannelDecoder> Make(std::string file_name,
                                             std::vector<Channel> channels,
                                             const ReadOptions& options,
                                             Timeline& timeline);

  // Returns whether the wire went from one known level to the other.
  bool Set(Wire wire, Level level) {
    WireState& state = wires_[wire];
    if (state.level == level) return false;
    has_news_ = true;
    const bool toggles =
        state.level != Level::kUnknown && level != Level::kUnknown;
    state.level = level;
    state.changes += toggles;
    return toggles;
  }

  // Decodes the levels as they are set, which hold from `time` on. An error
  // about them names `line`, if the file has lines.
  absl::Status Sample(Time time, std::optional<std::int64_t> line = {});
  // Call it once, after the last sample.
  absl::Status Finish();

  // Whether the wire is known to be a part of the bus.
  bool Uses(Wire wire) const { return wiring_.Uses(wire); }

 private:
  struct WireState {
    Level level = Level::kUnknown;
    std::int64_t changes = 0;
  };

  ChannelDecoder(std::string file_name, std::vector<Channel> channels,
                 const Wiring& wiring, Timeline& timeline);

  template <typename GetLevel>
  absl::Status Decode(Time time, std::optional<std::int64_t> line,
                      GetLevel level_of);
  absl::Status ChooseAndCatchUp();

  std::string file_name_;
  std::vector<Channel> channels_;
  Wiring wiring_;
  Timeline& timeline_;
  SpiDecoder decoder_;
  std::vector<WireState> wires_;
  bool is_mosi_given_ = false;
  // A level has changed since the last sample.
  bool has_news_ = false;
  // Until the wiring is complete.
  std::optional<LookAhead> look_ahead_;
  // The wires that had done nothing to be judged by when the choice was made.
  std::vector<Wire> unjudged_;
};

}  // namespace osdkit::captures
