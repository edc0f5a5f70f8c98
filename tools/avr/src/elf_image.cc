// The segments of an ELF program. simavr's own reader trusts its input, and
// prints as it goes.

#include <gelf.h>

#include <memory>

#include "absl/strings/str_cat.h"
#include "image_formats.h"
#include "osdkit/internal/host_status.h"

namespace osdkit::avr {
namespace {

constexpr GElf_Word kFamilyBits = 0x7F;
constexpr GElf_Word kAtmega328pFamily = 5;

absl::Status DamagedElf() {
  return absl::InvalidArgumentError("the ELF file is damaged or was cut short");
}

}  // namespace

absl::Status ReadElf(std::string file, Place place) {
  elf_version(EV_CURRENT);
  const std::unique_ptr<Elf, decltype(&elf_end)> elf(
      elf_memory(file.data(), file.size()), elf_end);
  GElf_Ehdr header;
  if (gelf_getehdr(elf.get(), &header) == nullptr) return DamagedElf();
  if (header.e_machine != EM_AVR || gelf_getclass(elf.get()) != ELFCLASS32) {
    return absl::InvalidArgumentError(
        "this ELF file is not for an AVR; for a Linux program, use osdkit run");
  }
  if (header.e_type != ET_EXEC) {
    return absl::InvalidArgumentError("this ELF file has not been linked");
  }
  const GElf_Word family = header.e_flags & kFamilyBits;
  if (family != kAtmega328pFamily) {
    return absl::InvalidArgumentError(absl::StrCat(
        "this firmware is for the family avr", family, ", not an ATmega328P"));
  }
  // elf_getphdrnum() would leave out the segments of a table that is cut short.
  for (int i = 0; i < header.e_phnum; ++i) {
    GElf_Phdr segment;
    if (gelf_getphdr(elf.get(), i, &segment) == nullptr) return DamagedElf();
    if (segment.p_type != PT_LOAD || segment.p_filesz == 0) continue;
    const Elf_Data* const bytes =
        elf_getdata_rawchunk(elf.get(), static_cast<off_t>(segment.p_offset),
                             segment.p_filesz, ELF_T_BYTE);
    if (bytes == nullptr) return DamagedElf();
    OSDKIT_RETURN_IF_ERROR(place(
        segment.p_paddr, {static_cast<char*>(bytes->d_buf), bytes->d_size}));
  }
  return absl::OkStatus();
}

}  // namespace osdkit::avr
