#include "osdkit/spidev/chip_time.h"

#include <algorithm>
#include <cstddef>
#include <utility>

#include "osdkit/internal/registers7456.h"
#include "protocol.h"

namespace osdkit::spidev {

void ChipTime::NoteWait(Time length, Time real_begin, Time real_end) {
  constexpr std::size_t kMostChains = 1'024;
  if (real_begin < last_call_real_) return;
  const auto before = std::find_if(chains_.rbegin(), chains_.rend(),
                                   [real_begin](const Chain& chain) {
                                     return chain.real_end <= real_begin;
                                   });
  if (before != chains_.rend()) length += before->length;
  if (!chains_.empty() && length <= chains_.back().length) return;
  chains_.push_back({real_end, length});
  if (chains_.size() > kMostChains) chains_.pop_front();
}

// Another thread's wait is this one's too only if this one was blocked, as a
// shell is by its `sleep`. Otherwise it may just not have been given the CPU.
void ChipTime::BeginCall(const Request& request) {
  if (request.was_blocked && !chains_.empty()) {
    chip_.AdvanceTo(chip_.now() + chains_.back().length);
  }
  chip_.AdvanceTo(request.earliest);
  call_begin_ = chip_.now();
}

void ChipTime::EndCall(Time real_end, Reply& reply) {
  chains_.clear();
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
