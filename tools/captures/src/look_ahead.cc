#include "look_ahead.h"

#include "absl/strings/str_cat.h"

namespace osdkit::captures {
namespace {

// 3 MiB, and some 8,000 bytes on the bus.
constexpr size_t kMostSnapshots = 1 << 17;
constexpr size_t kFitsListed = 4;
constexpr int kClockChangesInAByte = 15;

}  // namespace

bool LookAhead::Add(const Snapshot& snapshot) {
  snapshots_.reserve(kMostSnapshots);
  snapshots_.push_back(snapshot);
  if (snapshots_.size() < kMostSnapshots) return false;
  // By halves, so that a choice never rests on the first bits of the traffic.
  constexpr size_t kHalf = kMostSnapshots / 2;
  if (!WireByActivity(snapshots().first(kHalf), known_, Extent::kPart).empty())
    return true;
  for (size_t i = 0; i < kHalf; ++i) {
    were_low_ |= snapshots_[i].low;
    ForEachWire(Toggled(snapshots_[i], snapshots_[i + 1]),
                [this](Wire wire) { ++past_changes_[wire]; });
  }
  snapshots_.erase(snapshots_.begin(), snapshots_.begin() + kHalf);
  return false;
}

absl::StatusOr<Wiring> LookAhead::Choose() const {
  const std::vector<Wiring> fits = WireByActivity(
      snapshots_, known_,
      snapshots_.size() < kMostSnapshots ? Extent::kAll : Extent::kPart);
  if (fits.empty()) {
    return Ask(
        "no channels act like an SPI bus, with whole bytes while chip select "
        "is low");
  }
  if (fits.size() > 1) {
    std::string message =
        absl::StrCat("the channels' activity fits several choices: ",
                     AskForChannels(channels_, known_), ", such as");
    for (const Wiring& fit : absl::MakeSpan(fits).subspan(0, kFitsListed)) {
      absl::StrAppend(&message, "\n  ", AsOptions(channels_, fit));
    }
    return absl::InvalidArgumentError(message);
  }
  const Wiring& fit = fits.front();
  if (were_low_[*fit.cs] && past_changes_[*fit.sclk] >= kClockChangesInAByte) {
    return Ask(absl::StrCat("only the later part of the capture fits ",
                            AsOptions(channels_, fit)));
  }
  return fit;
}

absl::Status LookAhead::Ask(const std::string& reason) const {
  return absl::InvalidArgumentError(
      absl::StrCat(reason, ": ", AskForChannels(channels_, known_)));
}

}  // namespace osdkit::captures
