// The segments of an ELF program. simavr's own reader trusts its input, and
// prints as it goes.

#include <cstdint>

#include "absl/strings/str_cat.h"
#include "image_formats.h"
#include "osdkit/internal/host_status.h"

namespace osdkit::avr {
namespace {

// A field of a 32-bit, little-endian header, by its name in the ELF standard.
struct Field {
  std::size_t offset;
  std::size_t size;

  std::uint64_t In(std::string_view header) const {
    std::uint64_t value = 0;
    for (std::size_t i = size; i-- > 0;) {
      value = value << 8 | static_cast<std::uint8_t>(header[offset + i]);
    }
    return value;
  }
};

constexpr std::size_t kFileHeaderBytes = 52;
constexpr Field kEType = {16, 2};
constexpr Field kEMachine = {18, 2};
constexpr Field kEPhoff = {28, 4};
constexpr Field kEFlags = {36, 4};
constexpr Field kEPhnum = {44, 2};

constexpr std::size_t kProgramHeaderBytes = 32;
constexpr Field kPType = {0, 4};
constexpr Field kPOffset = {4, 4};
constexpr Field kPPaddr = {12, 4};
constexpr Field kPFilesz = {16, 4};

constexpr std::uint64_t kExecutable = 2;
constexpr std::uint64_t kMachineAvr = 83;
constexpr std::uint64_t kFamilyBits = 0x7F;
constexpr std::uint64_t kAtmega328pFamily = 5;
constexpr std::uint64_t kLoadable = 1;

absl::StatusOr<std::string_view> Part(std::string_view file,
                                      std::uint64_t offset,
                                      std::uint64_t size) {
  if (offset + size <= file.size()) return file.substr(offset, size);
  return absl::InvalidArgumentError("the ELF file was cut short");
}

}  // namespace

absl::Status ReadElf(std::string_view file, Place place) {
  OSDKIT_ASSIGN_OR_RETURN(const auto header, Part(file, 0, kFileHeaderBytes));
  if (kEMachine.In(header) != kMachineAvr) {
    return absl::InvalidArgumentError(
        "this ELF file is not for an AVR; for a Linux program, use osdkit run");
  }
  if (kEType.In(header) != kExecutable) {
    return absl::InvalidArgumentError("this ELF file has not been linked");
  }
  const std::uint64_t family = kEFlags.In(header) & kFamilyBits;
  if (family != kAtmega328pFamily) {
    return absl::InvalidArgumentError(absl::StrCat(
        "this firmware is for the family avr", family, ", not an ATmega328P"));
  }
  for (std::uint64_t i = 0; i < kEPhnum.In(header); ++i) {
    OSDKIT_ASSIGN_OR_RETURN(
        const auto segment,
        Part(file, kEPhoff.In(header) + i * kProgramHeaderBytes,
             kProgramHeaderBytes));
    if (kPType.In(segment) != kLoadable || kPFilesz.In(segment) == 0) continue;
    OSDKIT_ASSIGN_OR_RETURN(const auto bytes, Part(file, kPOffset.In(segment),
                                                   kPFilesz.In(segment)));
    OSDKIT_RETURN_IF_ERROR(place(kPPaddr.In(segment), bytes));
  }
  return absl::OkStatus();
}

}  // namespace osdkit::avr
