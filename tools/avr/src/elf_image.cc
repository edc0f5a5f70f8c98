// The segments of an ELF program. simavr's own reader trusts its input, and
// prints as it goes.

#include <gelf.h>

#include <memory>

#include "absl/algorithm/container.h"
#include "absl/strings/ascii.h"
#include "image_formats.h"
#include "osdkit/internal/host_status.h"

namespace osdkit::avr {
namespace {

absl::Status DamagedElf() {
  return absl::InvalidArgumentError("the ELF file is damaged or was cut short");
}

// From the note of avr-libc's start-up code: six sizes, two offsets, a zero and
// the name.
std::string McuNameIn(Elf* elf) {
  constexpr std::size_t kNameAt = 8 * 4 + 1;
  for (Elf_Scn* section = nullptr;
       (section = elf_nextscn(elf, section)) != nullptr;) {
    Elf_Data* const data = elf_getdata(section, nullptr);
    GElf_Nhdr note;
    std::size_t owner = 0;
    std::size_t body = 0;
    if (data == nullptr || data->d_type != ELF_T_NHDR ||
        gelf_getnote(data, 0, &note, &owner, &body) == 0 ||
        note.n_descsz <= kNameAt) {
      continue;
    }
    const std::string_view bytes(static_cast<char*>(data->d_buf), data->d_size);
    const std::string_view name = bytes.substr(
        body + kNameAt, bytes.find('\0', body + kNameAt) - body - kNameAt);
    if (bytes.substr(owner, 3) == "AVR" && name.starts_with("at") &&
        absl::c_all_of(name, absl::ascii_isalnum)) {
      return std::string(name);
    }
  }
  return {};
}

}  // namespace

absl::Status ReadElf(std::string file, Place place, std::string& mcu_name) {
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
  mcu_name = McuNameIn(elf.get());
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
