#include "register_file_7456.h"

#include <utility>
#include <vector>

namespace osdkit::sim::ds7456 {
namespace {

// Any of 16 values. This one is neither all zeros nor all ones, so that a
// driver that overwrites it shows.
constexpr std::uint8_t kFactoryTrim = 0b1001;

struct Description {
  std::string_view name = {};
  std::uint8_t stored = 0;
  std::uint8_t initial = 0;
  bool is_setting = false;
};

constexpr std::array<Description, kRead> kMap = [] {
  constexpr std::string_view kRowNames[] = {
      "RB0", "RB1", "RB2",  "RB3",  "RB4",  "RB5",  "RB6",  "RB7",
      "RB8", "RB9", "RB10", "RB11", "RB12", "RB13", "RB14", "RB15"};
  std::array<Description, kRead> map = {};
  map[kVm0] = {"VM0", 0b1111'1101, 0, true};
  map[kVm1] = {"VM1", 0b1111'1111, 0b0100'0111, true};
  map[kHos] = {"HOS", 0b0011'1111, 0b0010'0000, true};
  map[kVos] = {"VOS", 0b0001'1111, 0b0001'0000, true};
  map[kDmm] = {"DMM", 0b1111'1011};
  map[kDmah] = {"DMAH", 0b0000'0011};
  map[kDmal] = {"DMAL", 0b1111'1111};
  map[kDmdi] = {"DMDI", 0b1111'1111};
  map[kCmm] = {"CMM", 0};
  map[kCmah] = {"CMAH", 0b1111'1111};
  map[kCmal] = {"CMAL", 0b0111'1111};
  map[kCmdi] = {"CMDI", 0b1111'1111};
  map[kOsdm] = {"OSDM", 0b0011'1111, 0b0001'1011, true};
  for (int row = 0; row < kPalGrid.rows; ++row) {
    map[kRb0 + row] = {kRowNames[row], 0b0000'1111, 0b0000'0001, true};
  }
  map[kOsdbl] = {"OSDBL", 0b0001'1111, kOsdblManual | kFactoryTrim, true};
  return map;
}();

}  // namespace

RegisterFile::RegisterFile(const Variant7456& variant) {
  for (int address = 0; address < kRead; ++address) {
    stored_[address] = kMap[address].stored;
  }
  if (!variant.has_extensions) {
    stored_[kVm0] ^= kVm0SyncIn;
    stored_[kDmm] ^= kDmmFastLoad;
    stored_[kCmal] ^= kCmalPage;
  }
  RestoreDefaults();
}

std::string_view RegisterFile::NameOf(std::uint8_t address) {
  return kMap.at(address).name;
}

void RegisterFile::RestoreDefaults() {
  for (int address = 0; address < kRead; ++address) {
    values_[address] = kMap[address].initial;
  }
}

void RegisterFile::FlipBit(std::uint32_t number) {
  std::vector<std::pair<std::uint8_t, int>> bits;
  for (std::uint8_t address = 0; address < kRead; ++address) {
    // Nothing but a loss of power could restore the trim.
    const int mask = address == kOsdbl ? kOsdblManual : stored_[address];
    for (int bit = 1; bit <= mask; bit <<= 1) {
      if ((mask & bit) != 0) bits.emplace_back(address, bit);
    }
  }
  const auto [address, bit] = bits[number % bits.size()];
  Set(address, Get(address) ^ bit);
}

Registers RegisterFile::All() const {
  Registers all;
  for (int address = 0; address < kRead; ++address) {
    const std::string_view name = kMap[address].name;
    if (!name.empty()) all.emplace(name, values_[address]);
  }
  return all;
}

Registers RegisterFile::Settings() const {
  Registers settings;
  for (int address = 0; address < kRead; ++address) {
    if (kMap[address].is_setting) {
      settings.emplace(kMap[address].name, values_[address]);
    }
  }
  return settings;
}

}  // namespace osdkit::sim::ds7456
