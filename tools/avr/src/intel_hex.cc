// Intel HEX: a record is ":", then a length, a 16-bit address, a type, the data
// and a checksum, each byte as two hex digits.

#include <cstdint>
#include <optional>
#include <string>

#include "absl/algorithm/container.h"
#include "absl/strings/ascii.h"
#include "absl/strings/escaping.h"
#include "image_formats.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/internal/host_text.h"

namespace osdkit::avr {
namespace {

enum class RecordType : std::uint8_t {
  kData,
  kEndOfFile,
  kSegment,
  kStartSegment,
  kUpperAddress,
  kStartAddress,
};

struct Record {
  RecordType type;
  std::uint32_t address;
  std::string data;
};

std::uint32_t BigEndian(std::string_view bytes) {
  std::uint32_t value = 0;
  for (const char byte : bytes) {
    value = value << 8 | static_cast<std::uint8_t>(byte);
  }
  return value;
}

absl::StatusOr<Record> ParseRecord(std::string_view line,
                                   const internal::LineReader& lines) {
  constexpr std::size_t kHeaderBytes = 4;
  const std::string_view digits = line.substr(1);
  if (line.front() != ':' || !absl::c_all_of(digits, absl::ascii_isxdigit)) {
    return lines.Error("expected a colon and hex digits, but found " +
                       internal::Quote(line));
  }
  const std::string bytes = absl::HexStringToBytes(internal::ToAbsl(digits));
  const std::size_t length = BigEndian(bytes.substr(0, 1));
  if (digits.size() != 2 * (kHeaderBytes + length + 1)) {
    return lines.Error("the record is not as long as it says: it is damaged");
  }
  if (absl::c_accumulate(bytes, 0) % 256 != 0) {
    return lines.Error("the record's checksum is wrong: it is damaged");
  }
  const auto type = static_cast<RecordType>(bytes[3]);
  if (type > RecordType::kStartAddress) {
    return lines.Error("Intel HEX has no such type of record");
  }
  return Record{type, BigEndian(bytes.substr(1, 2)),
                bytes.substr(kHeaderBytes, length)};
}

}  // namespace

absl::Status ReadIntelHex(internal::LineReader& lines, Place place) {
  std::uint64_t base = 0;
  while (const std::optional<std::string_view> raw = lines.Next()) {
    const std::string_view line = internal::Trim(*raw);
    if (line.empty() || line.find_first_of(";#/") == 0) continue;
    OSDKIT_ASSIGN_OR_RETURN(const Record record, ParseRecord(line, lines));
    if (record.type == RecordType::kEndOfFile) return absl::OkStatus();
    if (record.type == RecordType::kData) {
      const absl::Status status = place(base + record.address, record.data);
      if (!status.ok()) return lines.Error(internal::ToStd(status.message()));
    } else if (record.type == RecordType::kSegment) {
      base = std::uint64_t{BigEndian(record.data)} << 4;
    } else if (record.type == RecordType::kUpperAddress) {
      base = std::uint64_t{BigEndian(record.data)} << 16;
    }
  }
  OSDKIT_RETURN_IF_ERROR(lines.status());
  return lines.FileError("the end-of-file record is missing: it was cut short");
}

}  // namespace osdkit::avr
