// The annotations of sigrok's SPI decoder, in any of these forms:
//
//   1000-2650 spi-1: 00 02                      --protocol-decoder-samplenum
//   1000-2650 spi-1: mosi-transfer: "00 02"     the same, with -l 4
//   1000-2650 SPI: MOSI transfer: 00 02         PulseView's export
//   {"ph": "B", "ts": 1.0, "pid": "spi-1", ...  --protocol-decoder-jsontrace

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "nlohmann/json.hpp"
#include "osdkit/internal/host_status.h"
#include "osdkit/internal/host_text.h"
#include "readers.h"
#include "sigrok_annotations.h"
#include "tokens.h"

namespace osdkit::captures {
namespace {

using internal::Quote;
using internal::ToAbsl;
using internal::Trim;

// Nothing for the rows that do not matter: MISO data, bits and warnings.
std::optional<Annotation::Kind> KindOf(std::string_view row) {
  if (row.empty()) return Annotation::Kind::kUnlabelled;
  const std::string name = absl::AsciiStrToLower(ToAbsl(row));
  const bool is_transfer = absl::StrContains(name, "transfer");
  if (name.starts_with("miso") && is_transfer) {
    return Annotation::Kind::kMisoTransfer;
  }
  if (!name.starts_with("mosi")) return std::nullopt;
  if (is_transfer) return Annotation::Kind::kTransfer;
  if (absl::StrContains(name, "data")) return Annotation::Kind::kData;
  return std::nullopt;
}

// Removes and returns what comes before the first colon; empty without one.
std::string_view TakeLabel(std::string_view& text) {
  const size_t colon = text.find(':');
  if (colon == text.npos) return {};
  const std::string_view label = Trim(text.substr(0, colon));
  text = Trim(text.substr(colon + 1));
  return label;
}

class SigrokReader {
 public:
  SigrokReader(internal::LineReader& lines, const ReadOptions& options,
               Timeline& timeline)
      : lines_(lines),
        sample_rate_(options.sample_rate),
        filter_(options),
        // The decoder guesses a byte's end from its last two edges.
        joiner_(lines, timeline,
                sample_rate_ > 0 ? ToTime(2e9L / sample_rate_) : std::nullopt) {
  }

  absl::Status Read() {
    while (const std::optional<std::string_view> raw = lines_.Next()) {
      const std::string_view line = Trim(*raw);
      if (line.empty() || line == R"({"traceEvents": [)" || line == "]}") {
        continue;
      }
      OSDKIT_RETURN_IF_ERROR(line.front() == '{' ? ReadEvent(line)
                                                 : ReadText(line));
    }
    return joiner_.Finish();
  }

 private:
  absl::Status ReadText(std::string_view line) {
    const std::string_view samples = TakeWord(line);
    const size_t dash = samples.find('-');
    const auto first = ParseUnsigned<std::uint64_t>(samples.substr(0, dash));
    const auto last = ParseUnsigned<std::uint64_t>(samples.substr(dash + 1));
    const std::string_view decoder = TakeLabel(line);
    if (dash == samples.npos || !first || !last || decoder.empty()) {
      return lines_.Error(absl::StrCat(
          "expected sample numbers and a decoder, as in \"100-260 spi-1: 00 "
          "02\", but found ",
          Quote(samples),
          ": run sigrok-cli with --protocol-decoder-samplenum"));
    }
    if (sample_rate_ <= 0) {
      return lines_.Error(
          "sigrok counts in samples: give their rate with --sample-rate");
    }
    const std::string_view row = TakeLabel(line);
    if (line.size() >= 2 && line.front() == '"' && line.back() == '"') {
      line = line.substr(1, line.size() - 2);
    }
    const long double period = 1e9L / sample_rate_;
    return Add(decoder, row, *first * period, *last * period, line);
  }

  // An annotation is a "B" event and then an "E" event, in microseconds.
  absl::Status ReadEvent(std::string_view line) {
    if (line.back() == ',') line.remove_suffix(1);
    const auto is_flat = [](int depth, auto, auto&) { return depth < 2; };
    const auto event =
        nlohmann::json::parse(line, is_flat, /*allow_exceptions=*/false);
    const auto has_text = [&event](const char* key) {
      return event.contains(key) && event[key].is_string();
    };
    if (!has_text("ph") || !has_text("pid") || !has_text("tid") ||
        !has_text("name") || !event.contains("ts") ||
        !event["ts"].is_number()) {
      return lines_.Error(
          "expected one event of --protocol-decoder-jsontrace, but found " +
          Quote(line));
    }
    const long double time = event["ts"].get<double>() * 1e3L;
    if (event["ph"] == "B") event_start_ = time;
    if (event["ph"] != "E") return absl::OkStatus();
    return Add(event["pid"].get<std::string>(), event["tid"].get<std::string>(),
               event_start_, time, event["name"].get<std::string>());
  }

  absl::Status Add(std::string_view decoder, std::string_view row,
                   long double start_ns, long double end_ns,
                   std::string_view text) {
    const std::optional<Annotation::Kind> kind = KindOf(row);
    const bool is_bit_or_warning = text.size() == 1 || text.starts_with("CS#");
    if (!kind || text.empty() || is_bit_or_warning) return absl::OkStatus();
    OSDKIT_ASSIGN_OR_RETURN(const bool accepted,
                            filter_.Accepts(decoder, lines_));
    if (!accepted) return absl::OkStatus();

    const std::optional<Time> start = ToTime(start_ns);
    const std::optional<Time> end = ToTime(end_ns);
    if (!start || !end) return lines_.Error("the time passes 4e18 ns");
    Annotation annotation = {*kind, *start, *end};
    do {
      const std::string_view word = TakeWord(text);
      const std::optional<std::uint8_t> byte = ParseHexByte(word);
      if (!byte) {
        return lines_.Error(absl::StrCat(
            "expected a byte of two hex digits, but found ", Quote(word)));
      }
      annotation.bytes.push_back(*byte);
    } while (!text.empty());
    return joiner_.Add(annotation);
  }

  internal::LineReader& lines_;
  double sample_rate_;
  AnalyzerFilter filter_;
  AnnotationJoiner joiner_;
  long double event_start_ = 0;
};

}  // namespace

absl::Status ReadSigrok(internal::LineReader& lines, const ReadOptions& options,
                        Timeline& timeline) {
  return SigrokReader(lines, options, timeline).Read();
}

}  // namespace osdkit::captures
