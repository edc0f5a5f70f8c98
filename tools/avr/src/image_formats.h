// One reader for each kind of image. Each hands its pieces to `place`.

#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "absl/functional/function_ref.h"
#include "absl/status/status.h"
#include "osdkit/internal/line_reader.h"

namespace osdkit::avr {

// An error says what is wrong with the address, without the file's name.
using Place = absl::FunctionRef<absl::Status(std::uint64_t address,
                                             std::string_view bytes)>;

absl::Status ReadIntelHex(internal::LineReader& lines, Place place);

inline constexpr std::string_view kElfMagic = "\177ELF";
// Errors lack the file's name. `mcu_name` stays empty if the file has none.
absl::Status ReadElf(std::string file, Place place, std::string& mcu_name);

}  // namespace osdkit::avr
