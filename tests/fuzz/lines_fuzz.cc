// The line reader under every text parser, in all its encodings.

#include <optional>
#include <string>
#include <string_view>

#include "fuzz.h"
#include "osdkit/internal/host_text.h"
#include "osdkit/internal/line_reader.h"

OSDKIT_FUZZ_TARGET(lines, input) {
  using osdkit::internal::LineReader;
  using osdkit::internal::Trim;
  constexpr osdkit::internal::FileKind kKind = {.max_line_bytes = 200};
  absl::StatusOr<LineReader> reader = LineReader::FromMemory("f", input, kKind);
  if (!reader.ok()) return;
  for (int number = 1; const auto next = reader->Next(); ++number) {
    const std::string line(*next);
    OSDKIT_FUZZ_CHECK(line.size() <= kKind.max_line_bytes);
    OSDKIT_FUZZ_CHECK(line.find_first_of("\r\n") == std::string::npos);
    OSDKIT_FUZZ_CHECK(Trim(Trim(line)) == Trim(line));
    reader->Unread();
    OSDKIT_FUZZ_CHECK(reader->Next() == line);
    OSDKIT_FUZZ_CHECK(reader->line_number() == number);
  }
}
