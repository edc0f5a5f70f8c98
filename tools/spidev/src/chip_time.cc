#include "osdkit/spidev/chip_time.h"

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <map>
#include <utility>

#include "osdkit/internal/registers7456.h"
#include "protocol.h"

namespace osdkit::spidev {

void ChipTime::NoteWait(const Request& request, Time real_end) {
  constexpr std::size_t kMostWaits = 4'096;
  // A thread that hands work to another sleeps again before that is done.
  const Time before_call =
      std::max(last_call_real_ - request.real_begin, Time());
  if (request.waited <= before_call) return;
  waits_.push_back({request.process, request.thread, request.real_begin,
                    real_end, request.waited - before_call});
  if (waits_.size() > kMostWaits) waits_.pop_front();
}

// The longest chain of waits that followed each other, among those that can
// have held the caller up. If nothing has, it may just not have been given the
// CPU.
ChipTime::Time ChipTime::ReportedWait(const Request& request) const {
  if (request.blocked == Blocked::kNot) return {};
  std::map<Time, Time> longest_by_end = {{Time::min(), Time()}};
  for (const Wait& wait : waits_) {
    const bool is_a_siblings =
        wait.process == request.process && wait.thread != request.thread;
    if (is_a_siblings && request.blocked != Blocked::kOnAnyone) continue;
    const Time before =
        std::prev(longest_by_end.upper_bound(wait.real_begin))->second;
    const Time longest = longest_by_end.rbegin()->second;
    longest_by_end[wait.real_end] = std::max(before + wait.length, longest);
  }
  return longest_by_end.rbegin()->second;
}

void ChipTime::BeginCall(const Request& request) {
  chip_.AdvanceTo(chip_.now() + ReportedWait(request));
  chip_.AdvanceTo(request.earliest);
  call_begin_ = chip_.now();
}

void ChipTime::EndCall(Time real_end, Reply& reply) {
  waits_.clear();
  last_call_real_ = real_end;
  busy_until_ = std::max(busy_until_, chip_.now() + BusyTimeOfCall());
  reply.done = chip_.now();
  reply.length = chip_.now() - call_begin_;
  reply.busy_until = busy_until_;
}

// Enough for any chip, since a trace may be replayed on another.
ChipTime::Time ChipTime::BusyTimeOfCall() {
  constexpr Time kFieldOrStore = std::chrono::milliseconds(21);
  constexpr Time kMs6469Clear = std::chrono::milliseconds(1);
  const sim::ModelCounters& done = chip_.chip().counters();
  const sim::ModelCounters before = std::exchange(done_before_, done);
  if (done.nvm_stores != before.nvm_stores ||
      done.sram_stores != before.sram_stores) {
    return kFieldOrStore;
  }
  if (done.clears != before.clears) {
    const sim::Registers registers = chip_.chip().registers();
    const auto mode = registers.find("DMM");
    if (mode == registers.end()) return kMs6469Clear;
    return internal::Dmm(mode->second).Has(internal::dmm::kClearAtVsync)
               ? kFieldOrStore
               : kShortBusyTime;
  }
  const bool is_busy = done.resets != before.resets ||
                       done.display_offs != before.display_offs ||
                       done.glyph_loads != before.glyph_loads;
  return is_busy ? kShortBusyTime : Time();
}

}  // namespace osdkit::spidev
