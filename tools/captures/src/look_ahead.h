#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "activity.h"
#include "channels.h"

namespace osdkit::captures {

// Holds a capture's changes back until they show which wire is which. A pipe
// cannot be read twice, so it holds a bounded number, and forgets the oldest
// while they are only other signals.
class LookAhead {
 public:
  LookAhead(std::vector<Channel> channels, const Wiring& known)
      : channels_(std::move(channels)), known_(known) {}

  // Returns whether it is time to choose.
  bool Add(const Snapshot& snapshot);

  // An error lists the channels, and lacks the file's name.
  absl::StatusOr<Wiring> Choose() const;

  absl::Span<const Snapshot> snapshots() const { return snapshots_; }

 private:
  absl::Status Ask(const std::string& reason) const;

  std::vector<Channel> channels_;
  Wiring known_;
  std::vector<Snapshot> snapshots_;
  // What is left of the forgotten snapshots.
  WireSet were_low_;
  std::array<std::int64_t, kMostWatchedWires> past_changes_ = {};
};

}  // namespace osdkit::captures
