#include "osdkit/internal/max7456_emulation.h"

#include <algorithm>

#include "osdkit/internal/registers7456.h"

namespace osdkit::internal {
namespace {

constexpr Stat kNtscDetected{1 << 1};
constexpr Stat kHsyncInactive{1 << 3};
// DMM[5:3] are LBC, BLK and INV, two places lower than in an attribute byte.
constexpr int kDmmToAttributes = 2;
constexpr Dmdi kAttributes =
    attribute::kLocalBackground | attribute::kBlink | attribute::kInvert;
// A trim in the middle of its range.
constexpr Osdbl kOsdblDefault = osdbl::kDisableAutoBlack | Osdbl(0b1000);

struct RegisterBits {
  std::uint8_t stored = 0;
  std::uint8_t reset_value = 0;
};

// The bits that a MAX7456 keeps. Commands finish at once, so theirs read as 0.
constexpr auto kMap = [] {
  std::array<RegisterBits, Max7456Emulation::kRegisters> map = {};
  map[Vm0::kAddress] = {0b0111'1101};
  map[Vm1::kAddress] = {0b1111'1111, vm1::kDefault.bits};
  map[Hos::kAddress] = {0b0011'1111, hos::kDefault.bits};
  map[Vos::kAddress] = {0b0001'1111, vos::kDefault.bits};
  map[Dmm::kAddress] = {0b0111'1011};
  map[Dmah::kAddress] = {0b0000'0011};
  map[Dmal::kAddress] = {0b1111'1111};
  map[Dmdi::kAddress] = {0b1111'1111};
  map[Cmah::kAddress] = {0b1111'1111};
  map[Cmal::kAddress] = {0b0011'1111};
  map[Cmdi::kAddress] = {0b1111'1111};
  map[Osdm::kAddress] = {0b0011'1111, osdm::kDefault.bits};
  for (int row = 0; row < kRows7456; ++row) {
    map[Rb::kAddress + row] = {0b0000'1111, rb::kDefault.bits};
  }
  return map;
}();

}  // namespace

Max7456Emulation::Max7456Emulation(absl::Span<GlyphBitmap> glyphs)
    : glyphs_(glyphs), black_level_(kOsdblDefault.bits) {
  Reset();
  // A device starts as a MAX7456 does, except that it is visible.
  changed_registers_.reset();
  changed_registers_[Vm0::kAddress] = true;
}

void Max7456Emulation::Select() {
  phase_ = in_run() ? Phase::kBareData : Phase::kAddress;
}

std::uint8_t Max7456Emulation::Transfer(std::uint8_t byte) {
  switch (phase_) {
    case Phase::kDeselected:
      break;
    case Phase::kAddress:
      address_ = byte;
      phase_ = Phase::kData;
      break;
    case Phase::kData:
      phase_ = Phase::kAddress;
      if ((address_ & kReadBit) != 0) return Read(address_);
      Write(address_, byte);
      break;
    case Phase::kAttributes:
      phase_ = Phase::kAddress;
      return ReadAttributes() >> 1;
    case Phase::kBareData:
      address_ = byte;
      phase_ = Phase::kAfterBareData;
      break;
    case Phase::kAfterBareData:
      // Undefined on the chip; the driver can only mean an ordinary access.
      phase_ = Phase::kAddress;
      Write(address_, byte);
      break;
  }
  return 0;
}

void Max7456Emulation::Deselect() {
  if (phase_ == Phase::kAfterBareData) Write(Dmdi::kAddress, address_);
  phase_ = Phase::kDeselected;
}

bool Max7456Emulation::IsReadingStatus() const {
  return phase_ == Phase::kData && (address_ & kHighNibble) == Stat::kAddress;
}

Cell Max7456Emulation::cell(int address) const {
  const Dmdi attributes(attributes_[address]);
  return {.glyph = Glyph{codes_[address]},
          .style = {
              .blink = attributes.Has(attribute::kBlink),
              .invert = attributes.Has(attribute::kInvert),
              .grey_background = attributes.Has(attribute::kLocalBackground)}};
}

bool Max7456Emulation::HasResetValue(int address) const {
  return registers_[address] == kMap[address].reset_value;
}

void Max7456Emulation::Reset() {
  for (int address = 0; address < kRegisters; ++address) {
    SetRegister(address, kMap[address].reset_value);
  }
  ClearDisplayMemory();
}

void Max7456Emulation::Write(std::uint8_t address, std::uint8_t value) {
  if (address == Osdbl::kAddress) {
    black_level_ = kOsdblDefault
                       .With(osdbl::kDisableAutoBlack,
                             Osdbl(value).Has(osdbl::kDisableAutoBlack))
                       .bits;
  } else if (address == Vm0::kAddress && Vm0(value).Has(vm0::kSoftwareReset)) {
    Reset();
  } else if (address == Dmm::kAddress) {
    WriteDmm(value);
  } else if (address >= Cmm::kAddress && address <= Cmdi::kAddress) {
    WriteCharacterRegister(address, value);
  } else if (address < kRegisters) {
    SetRegister(address, value);
    if (address == Dmdi::kAddress) WriteDisplayMemory(value);
  }
}

void Max7456Emulation::WriteDmm(std::uint8_t value) {
  Dmm mode(value);
  if (mode.Has(dmm::kClear)) {
    ClearDisplayMemory();
    mode = mode.With(dmm::kAutoIncrement, false);
  }
  SetRegister(Dmm::kAddress, mode.bits);
}

void Max7456Emulation::WriteDisplayMemory(std::uint8_t value) {
  const Dmm mode = Get<Dmm>();
  if (in_run() && value == kEscape) {
    return SetRegister(Dmm::kAddress,
                       mode.With(dmm::kAutoIncrement, false).bits);
  }
  const int address = display_address();
  if (address >= kCells) return;
  if (addresses_attributes()) {
    SetCell(address, codes_[address], value);
  } else if (mode.Has(dmm::kEightBit)) {
    SetCell(address, value, attributes_[address]);
  } else {
    SetCell(address, value, Dmdi(mode.bits << kDmmToAttributes).bits);
  }
  if (!in_run()) return;
  const bool attribute_byte = Get<Dmah>().Has(dmah::kAttributeByte);
  SetRegister(
      Dmah::kAddress,
      HighOf(address + 1).With(dmah::kAttributeByte, attribute_byte).bits);
  SetRegister(Dmal::kAddress, LowOf(address + 1).bits);
}

void Max7456Emulation::WriteCharacterRegister(std::uint8_t address,
                                              std::uint8_t value) {
  if (Get<Vm0>().Has(vm0::kEnable)) return;
  SetRegister(address, value);
  if (address == Cmdi::kAddress) shadow_ram_[Get<Cmal>().bits] = value;
  if (address != Cmm::kAddress) return;

  const Cmm command(value & kHighNibble);
  const std::size_t code = Get<Cmah>().bits;
  const bool is_kept = code < glyphs_.size();
  if (command == cmm::kLoad) {
    const GlyphBitmap& glyph = is_kept ? glyphs_[code] : kTransparentGlyph;
    std::copy(glyph.begin(), glyph.end(), shadow_ram_.begin());
  } else if (command == cmm::kStore) {
    ++stores_;
    if (is_kept) {
      std::copy_n(shadow_ram_.begin(), kGlyphBytes, glyphs_[code].begin());
    }
  }
}

std::uint8_t Max7456Emulation::Read(std::uint8_t address) {
  switch (address & kHighNibble) {
    case Stat::kAddress:
      return ReadStatus();
    case Dmdo::kAddress:
      if (addresses_attributes()) return ReadAttributes();
      if (!Get<Dmm>().Has(dmm::kEightBit)) phase_ = Phase::kAttributes;
      return display_address() < kCells ? codes_[display_address()] : 0;
    case Cmdo::kAddress:
      return shadow_ram_[Get<Cmal>().bits];
    default:
      break;
  }
  const int target = address ^ kReadBit;
  if (target == Osdbl::kAddress) return black_level_;
  return target < kRegisters ? registers_[target] : 0;
}

std::uint8_t Max7456Emulation::ReadStatus() {
  in_sync_pulse_ = !in_sync_pulse_;
  const Stat video = !input_                         ? stat::kLossOfSync
                     : input_ == VideoStandard::kPal ? stat::kPalDetected
                                                     : kNtscDetected;
  return video.With(stat::kVsyncInactive | kHsyncInactive, !in_sync_pulse_)
      .bits;
}

std::uint8_t Max7456Emulation::ReadAttributes() const {
  return display_address() < kCells ? attributes_[display_address()] : 0;
}

void Max7456Emulation::SetRegister(int address, std::uint8_t value) {
  value &= kMap[address].stored;
  if (registers_[address] != value) changed_registers_[address] = true;
  registers_[address] = value;
}

void Max7456Emulation::SetCell(int address, std::uint8_t code,
                               std::uint8_t attributes) {
  attributes &= kAttributes.bits;
  if (codes_[address] != code || attributes_[address] != attributes) {
    changed_cells_[address] = true;
  }
  codes_[address] = code;
  attributes_[address] = attributes;
}

void Max7456Emulation::ClearDisplayMemory() {
  for (int address = 0; address < kCells; ++address) SetCell(address, 0, 0);
}

int Max7456Emulation::display_address() const {
  const Dmah high = Get<Dmah>().With(dmah::kAttributeByte, false);
  return high.bits << 8 | Get<Dmal>().bits;
}

bool Max7456Emulation::in_run() const {
  return Get<Dmm>().Has(dmm::kAutoIncrement);
}

bool Max7456Emulation::addresses_attributes() const {
  return Get<Dmm>().Has(dmm::kEightBit) &&
         Get<Dmah>().Has(dmah::kAttributeByte);
}

}  // namespace osdkit::internal
