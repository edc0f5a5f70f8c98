#include "osdkit/captures/mode_watch.h"

#include <utility>

#include "absl/strings/str_cat.h"

namespace osdkit::captures {

void ModeWatch::Select(Time time, bool clock_idles_high) {
  select_ = {.kind = clock_idles_high ? Garbling::kMode2 : Garbling::kMode1,
             .first_time = time};
}

void ModeWatch::CountChange(Phase phase) {
  for (Changes* changes : {&in_select_, &in_all_}) {
    ++(phase <= Phase::kEarlyInHigh ? changes->at_edge : changes->elsewhere);
  }
  if (phase == Phase::kWithRise) has_change_with_rise_ = true;
  if (phase == Phase::kEarlyInHigh || phase == Phase::kLateInHigh) ++high_lead_;
  if (phase == Phase::kInLow) --high_lead_;
}

void ModeWatch::Deselect() {
  const Changes changes = std::exchange(in_select_, {});
  if (changes.at_edge == 0) return;
  if (changes.elsewhere != 0) is_scattered_ = true;
  if (fault_.selects == 0) fault_ = select_;
  ++fault_.selects;
}

bool ModeWatch::IsWrongMode() const {
  if (fault_.selects == 0) return false;
  // Also where only some selects find the port in the wrong mode.
  if (!is_scattered_) return true;
  // Coarse sampling puts a change with either edge in any mode. Only those
  // between the edges then show which of the two it follows.
  if (high_lead_ < 0) return false;
  return in_all_.at_edge > in_all_.elsewhere ||
         (high_lead_ > 0 && has_change_with_rise_);
}

void ModeWatch::Report(Timeline& timeline) const {
  if (IsWrongMode()) {
    timeline.SetFault(fault_);
  } else if (fault_.selects != 0) {
    timeline.Note(absl::StrCat(
        "Changes of MOSI too near the rising clock edge to be sure of the "
        "bit: ",
        in_all_.at_edge, ". Sample at four times the clock or more."));
  }
}

}  // namespace osdkit::captures
