// What each write does to the 7456 model, and when it is allowed.

#include <chrono>

#include "model_7456.h"
#include "video_timing.h"

namespace osdkit::sim {

namespace ds = ds7456;

// The conditions are those of the notes to table 3.
void Model7456::Write(std::uint8_t address, std::uint8_t value) {
  const std::string_view name = ds::RegisterFile::NameOf(address);
  if (name.empty()) {
    Judge(Rule::kUnknownRegister, Severity::kWarning, "write");
  } else if (address == ds::kVm0) {
    const bool admitted =
        Admit({&resetting_, &character_busy_, &clearing_}, name);
    missed_display_off_ = !admitted && (value & ds::kVm0Display) == 0;
    if (admitted) WriteVm0(value);
  } else if (address >= ds::kDmm && address <= ds::kDmdi) {
    if (Admit({&resetting_, &clearing_}, name)) {
      WriteDisplayRegister(address, value);
    }
  } else if (address >= ds::kCmm && address <= ds::kCmdi) {
    if (AdmitToCharacterMemory(name)) WriteCharacterRegister(address, value);
  } else if (Admit({&resetting_}, name)) {
    // The value cannot be judged: a capture's chip has a trim of its own.
    if (address == ds::kOsdbl && black_level_reads_ == 0) {
      Judge(Rule::kBlackLevelNotRead, Severity::kWarning, name);
    }
    registers_.Set(address, value);
  }
  dmah_just_written_ = address == ds::kDmah;
}

void Model7456::WriteVm0(std::uint8_t value) {
  const bool was_on = display_on();
  if ((value & ds::kVm0Reset) != 0) {
    const std::uint8_t black_level = registers_.Get(ds::kOsdbl);
    RestoreDefaults();
    ClearCells();
    registers_.Set(ds::kOsdbl, black_level);
    resetting_.Begin(
        Rule::kSoftwareResetBusy, byte_end_,
        quirks().slow_reset ? ds::kSlowReset : variant_.software_reset);
    ++mutable_counters().resets;
    if (was_on) ++mutable_counters().display_offs;
    return;
  }
  registers_.Set(ds::kVm0, value);
  if (display_on() == was_on) return;
  if (was_on) {
    character_busy_.Begin(Rule::kDisplayOffBusy, byte_end_,
                          variant_.display_off);
    ++mutable_counters().display_offs;
  } else {
    character_busy_.Begin(Rule::kDisplayOnBusy, byte_end_, variant_.display_on);
    shown_from_ = (value & ds::kVm0AtVsync) != 0 ? NextVsync() : now();
  }
}

void Model7456::WriteDisplayRegister(std::uint8_t address, std::uint8_t value) {
  registers_.Set(address, value);
  if (address == ds::kDmm) WriteDmm(value);
  if (address == ds::kDmdi) WriteDmdi(value);
  if (address == ds::kDmal && quirks().forgets_address_high &&
      !dmah_just_written_) {
    registers_.ClearBits(ds::kDmah, ds::kDmahAddress8);
  }
}

void Model7456::WriteDmm(std::uint8_t value) {
  fast_load_bytes_left_ = 0;
  if (registers_.Has(ds::kDmm, ds::kDmmFastLoad)) {
    fast_load_bytes_left_ = kGlyphBytes;
    fast_load_admitted_ = display_on() && !missed_display_off_
                              ? Derail(Rule::kStrayGlyphLoad, "DMM[7]")
                              : AdmitToCharacterMemory("DMM[7]");
  }
  if ((value & ds::kDmmClear) == 0) return;

  ++mutable_counters().clears;
  registers_.ClearBits(ds::kDmm, ds::kDmmAutoIncrement);
  if ((value & ds::kDmmClearAtVsync) == 0) {
    ClearCells();
    clearing_.Begin(Rule::kClearBusy, byte_end_,
                    quirks().slow_reset ? ds::kSlowReset : variant_.clear);
    return;
  }
  // A host that neither polls nor watches VSYNC must allow for a whole field.
  clear_due_ = NextVsync();
  const Time field = TimingOf(timing().value_or(output_standard())).field;
  clearing_.Begin(Rule::kClearBusy, byte_end_,
                  {.length = *clear_due_ - byte_end_ + variant_.clear.length,
                   .fixed_wait = field + variant_.clear.fixed_wait});
}

void Model7456::WriteDmdi(std::uint8_t value) {
  if (InDisplayRun() && value == ds::kEndOfRun) {
    registers_.ClearBits(ds::kDmm, ds::kDmmAutoIncrement);
    if (quirks().forgets_mode_after_run) registers_.Set(ds::kDmm, 0);
    return;
  }
  const int address = display_address();
  if (address >= ds::kCells) {
    Judge(Rule::kAddressOffScreen, Severity::kWarning, "DMDI");
    return;
  }
  const StoredCell before = cells_[address];
  WriteCell(cells_[address], value);
  CountCellWrite(cells_[address] != before);
  if (!InDisplayRun()) return;
  const int next = address + 1;
  registers_.Set(ds::kDmal, next);
  registers_.Set(ds::kDmah,
                 (registers_.Get(ds::kDmah) & ds::kDmahAttributeByte) |
                     next / ds::kPageSize);
}

void Model7456::WriteCell(StoredCell& cell, std::uint8_t value) {
  if (!registers_.Has(ds::kDmm, ds::kDmmEightBit)) {
    const int attributes = (registers_.Get(ds::kDmm) & ds::kDmmAttributes) << 2;
    cell = {value, static_cast<std::uint8_t>(attributes)};
  } else if (!registers_.Has(ds::kDmah, ds::kDmahAttributeByte)) {
    cell.code = value;
  } else {
    cell.attributes = value & attribute_mask();
    if (InDisplayRun() && (cell.attributes & ds::kCa8) != 0 &&
        !Judge(Rule::kPageBitInRun, Severity::kError, "DMDI")) {
      cell.attributes ^= ds::kCa8;
    }
  }
}

void Model7456::WriteCharacterRegister(std::uint8_t address,
                                       std::uint8_t value) {
  registers_.Set(address, value);
  if (address == ds::kCmal) page_bit_written_ = (value & ds::kCmalPage) != 0;
  if (address == ds::kCmm) RunCharacterCommand(value & ds::kHighNibble);
  if (address == ds::kCmdi) {
    characters_.shadow(registers_.Get(ds::kCmal) & ds::kCmalByte) = value;
  }
}

void Model7456::RunCharacterCommand(std::uint8_t command) {
  const int code =
      registers_.Get(ds::kCmah) +
      (registers_.Has(ds::kCmal, ds::kCmalPage) ? ds::kPageSize : 0);
  ModelCounters& counters = mutable_counters();
  const bool slow = quirks().slow_character_memory;
  if (command == ds::kCmmLoad) {
    characters_.Load(code);
    character_busy_.Begin(Rule::kLoadBusy, byte_end_,
                          slow ? ds::kSlowLoad : variant_.load);
    ++counters.glyph_loads;
  } else if (command == ds::kCmmStore) {
    characters_.Store(code);
    glyph_being_stored_ = code;
    constexpr BusyTime kForever = {std::chrono::years(1)};
    const BusyTime usual = slow ? ds::kSlowStore : variant_.store;
    character_busy_.Begin(Rule::kStoreBusy, byte_end_,
                          quirks().store_never_ends ? kForever : usual);
    ++(code < lasting_glyphs() ? counters.nvm_stores : counters.sram_stores);
    registers_.ClearBits(ds::kDmm, ds::kDmmFastLoad);
    fast_load_bytes_left_ = 0;
  }
}

}  // namespace osdkit::sim
