#include "osdkit/internal/facets7456.h"

#include <array>
#include <cstdint>

#include "osdkit/internal/exchange.h"
#include "osdkit/internal/settings7456.h"
#include "osdkit/internal/timings7456.h"
#include "osdkit_timings.h"

namespace osdkit::internal {
namespace {

// An exchange that may write DMM or DMAH.
Status Access(Driver7456& driver, absl::Span<std::uint8_t> bytes,
              Micros32 busy = {}) {
  driver.ForgetAddress();
  return Exchange(driver, bytes, busy);
}

// Sends the pending settings, which also proves that the chip is running.
Status Settle(Driver7456& driver) { return Exchange(driver, {}); }

Status SettleForReading(Driver7456& driver) {
  OSDKIT_TRY(Settle(driver));
  return driver.link().can_read() ? Cause::kOk : Cause::kCannotRead;
}

// With sync from an input that has none, a deferred clear would never end.
bool HasVsync(const Driver7456& driver) {
  const Vm0 vm0 = driver.wanted().vm0;
  return !vm0.Has(vm0::kFixedSync) || vm0.Has(vm0::kInternalSync) ||
         driver.input().has_value();
}

Status SendClear(Driver7456& driver, Dmm mode) {
  mode = mode.With(dmm::kClearAtVsync,
                   mode.Has(dmm::kClearAtVsync) && HasVsync(driver));
  const Micros32 unpolled =
      wait7456::kUnpolledReset +
      Micros32(mode.Has(dmm::kClearAtVsync) ? OSDKIT_LONGEST_FIELD_US : 0);
  const bool polls = driver.link().can_read() &&
                     !driver.startup().presence().IsStuck(busy::kClearing);
  auto bytes = Accesses(mode, kRead<Dmm>);
  const Status status =
      polls ? Access(driver, absl::MakeSpan(bytes), wait7456::kClear)
            : Access(driver, {bytes.data(), kAccessBytes}, unpolled);
  if (status.ok()) {
    // A flag that was never seen set cannot show the end.
    const bool unseen =
        polls && !AnswerTo<Dmm>(1, bytes.data()).Has(dmm::kClear);
    driver.OnCleared();
    driver.AwaitIdle(unseen ? unpolled : Micros32());
  } else {
    // The clear may have reached the chip all the same.
    driver.screen().MarkChanged(0, kCells7456);
  }
  return status;
}

Cell CellOf(Dmdo glyph, Dmdi attributes, const Driver7456& chip) {
  const bool second_page =
      chip.has_second_page() && attributes.Has(attribute::kCa8);
  return {static_cast<Glyph>(glyph.bits | (second_page ? kSecondPageBit : 0)),
          {.blink = attributes.Has(attribute::kBlink),
           .invert = attributes.Has(attribute::kInvert),
           .grey_background = attributes.Has(attribute::kLocalBackground)}};
}

}  // namespace

Status DisplayMemory7456::Read(Position first, absl::Span<Cell> cells) {
  if (!driver_.capabilities().pal_grid.Contains(first)) return Cause::kOffGrid;
  int address = first.row * kCols7456 + first.col;
  if (cells.size() > static_cast<std::size_t>(kCells7456 - address)) {
    return Cause::kOffGrid;
  }
  OSDKIT_TRY(SettleForReading(driver_));
  if (!driver_.startup().reads_cells()) {
    return {Cause::kCannotRead, "this chip does not read its cells back"};
  }
  for (Cell& cell : cells) {
    const Dmah high = HighOf(address);
    const Dmal low = LowOf(address++);
    auto bytes =
        Accesses(dmm::kEightBit, high, low, kRead<Dmdo>,
                 high | dmah::kAttributeByte, low, kRead<Dmdo>, kRead<Vm0>);
    OSDKIT_TRY(Access(driver_, absl::MakeSpan(bytes)));
    if (AnswerTo<Vm0>(7, bytes.data()) != driver_.vm0_on_chip()) {
      return Cause::kNoChip;
    }
    cell = CellOf(AnswerTo<Dmdo>(3, bytes.data()),
                  AnswerTo<Dmdi>(6, bytes.data()), driver_);
  }
  return {};
}

Status DisplayMemory7456::Erase(EraseTime time) {
  // The command would show glyph 00 in every cell.
  const FontOwner* const font = driver_.font_owner();
  const bool by_command = font == nullptr || !font->zero_has_ink();
  const Dmm mode =
      dmm::kClear.With(dmm::kClearAtVsync, time == EraseTime::kAtVsync);
  OSDKIT_TRY(by_command ? SendClear(driver_, mode) : Settle(driver_));
  driver_.Clear();
  driver_.Present();
  by_command ? driver_.OnCleared()
             : driver_.screen().MarkChanged(0, kCells7456);
  return driver_.RunUntilDone();
}

Status RawAccess7456::Write(absl::Span<const std::uint8_t> bytes) {
  if (bytes.size() != 2 || (bytes[0] & kReadBit) != 0) {
    return {Cause::kInvalidArgument, "expected a write address and a value"};
  }
  OSDKIT_TRY(Settle(driver_));
  const std::uint8_t address = bytes[0];
  if (address == Vm0::kAddress || RegisterFile7456::Holds(address)) {
    return WriteSetting(address, bytes[1]);
  }
  if (address == Dmm::kAddress) return WriteDmm(Dmm(bytes[1]));

  const bool character_memory =
      address >= Cmm::kAddress && address <= Cmdi::kAddress;
  if (character_memory && driver_.vm0_on_chip().Has(vm0::kEnable)) {
    return {Cause::kInvalidArgument, "hide the overlay before writing glyphs"};
  }
  if (address == Dmdi::kAddress) driver_.screen().MarkChanged(0, kCells7456);
  Micros32 busy{};
  if (address == Cmm::kAddress) {
    busy = Cmm(bytes[1]).Has(cmm::kStore) ? wait7456::kStore : wait7456::kLoad;
  }
  std::array<std::uint8_t, 2> access = {address, bytes[1]};
  OSDKIT_TRY(Access(driver_, absl::MakeSpan(access), busy));
  // A chip may take longer than the fixed wait.
  if (address == Cmm::kAddress) driver_.AwaitIdle({});
  return Settle(driver_);
}

Status RawAccess7456::WriteSetting(std::uint8_t address, std::uint8_t value) {
  Wanted7456 wanted = driver_.wanted();
  if (address == Osdbl::kAddress && !driver_.link().can_read())
    return Cause::kCannotRead;
  if (address != Vm0::kAddress) {
    wanted.registers.Store(address, value);
  } else if (Vm0(value).Has(vm0::kSoftwareReset)) {
    driver_.Restart();
    return driver_.RunUntilDone();
  } else {
    if (Vm0(value).Has(vm0::kSyncInPin) &&
        !driver_.capabilities().Has(Feature::kSyncInput)) {
      return {Cause::kUnsupported, "the chip has no SYNC_IN pin"};
    }
    if (Vm0(value).Has(vm0::kPal) != wanted.vm0.Has(vm0::kPal)) {
      wanted.follow_input = false;
    }
    wanted.vm0 = Vm0(value);
  }
  driver_.SetWanted(wanted);
  UpdateSoftwareBlink(driver_, driver_.software_blink().enabled());
  return Settle(driver_);
}

Status RawAccess7456::WriteDmm(Dmm value) {
  if (value.Has(dmm::kAutoIncrement | dmm::kGlyphAutoIncrement)) {
    return {Cause::kInvalidArgument, "a raw write cannot start auto-increment"};
  }
  if (value.Has(dmm::kClear)) {
    OSDKIT_TRY(SendClear(driver_, value));
    return Settle(driver_);
  }
  auto bytes = Accesses(value);
  return Access(driver_, absl::MakeSpan(bytes));
}

Status RawAccess7456::Read(std::uint8_t address, std::uint8_t& value) {
  if ((address & kReadBit) == 0) {
    return {Cause::kInvalidArgument, "read addresses start at 80"};
  }
  OSDKIT_TRY(SettleForReading(driver_));
  std::array<std::uint8_t, 2> access = {address, kEscape};
  OSDKIT_TRY(Access(driver_, absl::MakeSpan(access)));
  value = access[1];
  return {};
}

}  // namespace osdkit::internal
