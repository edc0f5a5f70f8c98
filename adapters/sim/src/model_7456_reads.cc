// What the 7456 model answers to each read, and when reading is allowed.

#include "model_7456.h"
#include "video_timing.h"

namespace osdkit::sim {
namespace {

namespace ds = ds7456;

std::string_view ReadName(std::uint8_t address) {
  switch (address & ds::kHighNibble) {
    case ds::kStat:
      return "STAT";
    case ds::kDmdo:
      return "DMDO";
    case ds::kCmdo:
      return "CMDO";
    default:
      return ds::RegisterFile::NameOf(address ^ ds::kRead);
  }
}

}  // namespace

// Reads are free, but during a reset and of shadow RAM that is not ready. STAT
// may be polled through the power-on reset.
void Model7456::NoteRead(std::uint8_t address) {
  const std::string_view name = ReadName(address);
  if (name.empty()) return;
  const bool powering_on = resetting_.rule == Rule::kPowerOnBusy;
  const int group = address & ds::kHighNibble;
  const int target = address ^ ds::kRead;
  if (group == ds::kStat) {
    resetting_.Poll(now());
    character_busy_.Poll(now());
    if (powering_on) return;
  }
  if (target == ds::kDmm) clearing_.Poll(now());
  if (!powering_on && (target == ds::kDmm || target == ds::kVm0)) {
    resetting_.Poll(now());
  }
  if (target == ds::kOsdbl) ++black_level_reads_;

  if (group == ds::kCmdo) {
    Admit({&resetting_, &character_busy_}, name);
  } else {
    Admit({&resetting_}, name);
  }
}

std::uint8_t Model7456::Read(std::uint8_t address) const {
  const int group = address & ds::kHighNibble;
  if (group == ds::kStat) return Stat();
  if (ReadName(address).empty()) return 0;
  const bool unready =
      (resetting_.rule == Rule::kPowerOnBusy && now() < resetting_.done) ||
      (group == ds::kCmdo && now() < character_busy_.done);
  if (unready && !forgiving()) return 0;

  if (group == ds::kCmdo) {
    return characters_.shadow(registers_.Get(ds::kCmal) & ds::kCmalByte);
  }
  if (group != ds::kDmdo) return Peek(address ^ ds::kRead);
  const bool attributes = registers_.Has(ds::kDmm, ds::kDmmEightBit) &&
                          registers_.Has(ds::kDmah, ds::kDmahAttributeByte);
  return attributes ? AddressedCell().attributes : AddressedCell().code;
}

// What the quirks make of an answer.
std::uint8_t Model7456::Misread(std::uint8_t address,
                                std::uint8_t value) const {
  const Quirks& is = quirks();
  const int group = address & ds::kHighNibble;
  const int target = address ^ ds::kRead;
  int answer = value;
  if (group == ds::kStat) {
    if (is.stat_reads_resetting) answer |= ds::kStatResetting;
    if (is.stat_reads_busy) answer |= ds::kStatCharacterBusy;
    if (is.stat_reads_idle) answer &= ~ds::kStatCharacterBusy;
    if (is.stat_lacks_sync_pulses)
      answer |= ds::kStatNoVsync | ds::kStatNoHsync;
  } else if (group == ds::kDmdo) {
    if (is.dmdo_reads_zero) answer = 0;
  } else if (target == ds::kDmm) {
    if (is.dmm_reads_busy) answer = ds::kDmmClear | ds::kDmmClearAtVsync;
    if (is.dmm_reads_idle) answer &= ~ds::kDmmClear;
  } else if (target == ds::kCmal) {
    if (is.keeps_unused_page_bit && page_bit_written_) answer |= ds::kCmalPage;
    if (is.cmal_reads_zero) answer = 0;
  } else if (target == ds::kOsdbl && is.trim_reads_unsteady) {
    answer ^= (black_level_reads_ + 1) & ds::kOsdblTrim;
  }
  return static_cast<std::uint8_t>(answer);
}

Model7456::StoredCell Model7456::AddressedCell() const {
  const int address = display_address();
  return address < ds::kCells ? cells_[address] : StoredCell();
}

// A register with the bits that stay set for as long as their operation runs.
std::uint8_t Model7456::Peek(std::uint8_t address) const {
  const auto running = [&](const Operation& operation, Rule rule) {
    return operation.rule == rule && now() < operation.done;
  };
  const bool resetting = running(resetting_, Rule::kSoftwareResetBusy);
  std::uint8_t value = registers_.Get(address);
  if (address == ds::kVm0 && resetting) value |= ds::kVm0Reset;
  if (address == ds::kDmm && (resetting || now() < clearing_.done)) {
    value |= ds::kDmmClear;
  }
  if (address == ds::kCmm) {
    if (running(character_busy_, Rule::kStoreBusy)) value = ds::kCmmStore;
    if (running(character_busy_, Rule::kLoadBusy)) value = ds::kCmmLoad;
  }
  return value;
}

std::uint8_t Model7456::Stat() const {
  std::uint8_t status = 0;
  if (now() < resetting_.done) {
    status |= ds::kStatResetting;
    if (resetting_.rule == Rule::kPowerOnBusy) status |= ds::kStatCharacterBusy;
  }
  if (now() < character_busy_.done) status |= ds::kStatCharacterBusy;

  const std::optional<VideoStandard> standard = timing();
  if (!standard || !TimingOf(*standard).InVsync(now())) {
    status |= ds::kStatNoVsync;
  }
  if (!standard || !TimingOf(*standard).InHsync(now())) {
    status |= ds::kStatNoHsync;
  }
  const Video source = sync_source();
  // Table 1 has LOS high in internal sync mode, even with video.
  if (source == Video::kNone || internal_sync()) status |= ds::kStatLossOfSync;
  if (source == Video::kPal) status |= ds::kStatPal;
  if (source == Video::kNtsc) status |= ds::kStatNtsc;
  return status;
}

}  // namespace osdkit::sim
