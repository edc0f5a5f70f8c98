#include <algorithm>
#include <ostream>
#include <string>

#include "absl/strings/str_format.h"
#include "recording_writer.h"

namespace osdkit::internal {
namespace {

class TraceWriter final : public RecordingWriter {
 public:
  explicit TraceWriter(std::ostream& out) : out_(out) {}

  void Write(const RecordedSelect& select) override {
    std::string text;
    if (select.clock != clock_) {
      clock_ = select.clock;
      absl::StrAppendFormat(&text, "# sclk_hz %d\n", clock_.value);
    }
    AppendMosi(select, text);
    AppendMiso(select, text);
    out_ << text << '\n';
  }

  void Comment(std::string_view text) override { out_ << "# " << text << '\n'; }

 private:
  static void AppendMosi(const RecordedSelect& select, std::string& text) {
    auto due = select.bytes.front().start;
    absl::StrAppendFormat(&text, "%d", due.count());
    for (const RecordedByte& byte : select.bytes) {
      if (byte.start > due) {
        absl::StrAppendFormat(&text, " +%d", (byte.start - due).count());
      }
      absl::StrAppendFormat(&text, " %02X", byte.mosi);
      due = byte.start + ByteTime(select.clock);
    }
  }

  // The format has no way to say that a byte is unknown.
  static void AppendMiso(const RecordedSelect& select, std::string& text) {
    const auto was_read = [](const RecordedByte& byte) {
      return byte.miso.has_value();
    };
    if (!std::all_of(select.bytes.begin(), select.bytes.end(), was_read))
      return;
    text += " |";
    for (const RecordedByte& byte : select.bytes) {
      absl::StrAppendFormat(&text, " %02X", *byte.miso);
    }
  }

  std::ostream& out_;
  Hertz clock_;
};

}  // namespace

std::unique_ptr<RecordingWriter> MakeTraceWriter(std::ostream& out) {
  return std::make_unique<TraceWriter>(out);
}

}  // namespace osdkit::internal
