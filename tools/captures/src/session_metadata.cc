#include "session_metadata.h"

#include <map>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_replace.h"
#include "absl/strings/str_split.h"
#include "labels.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/internal/host_text.h"
#include "tokens.h"

namespace osdkit::captures {
namespace {

constexpr size_t kMostSampleBytes = 128;

using Keys = std::map<std::string, std::string, std::less<>>;

// The keys of the device with logic channels, in GLib's kind of INI file.
absl::StatusOr<Keys> LogicDeviceOf(std::string_view text) {
  std::vector<Keys> sections(1);
  for (const absl::string_view raw :
       absl::StrSplit(internal::ToAbsl(text), '\n')) {
    const std::string_view line = internal::Trim(internal::ToStd(raw));
    if (line.starts_with('[')) {
      if (!sections.back().contains("capturefile")) sections.pop_back();
      sections.emplace_back();
    }
    const size_t equals = line.find('=');
    if (equals == line.npos || line.starts_with('#')) continue;
    sections.back()[ParseLabel(line.substr(0, equals)).name] =
        absl::StrReplaceAll(
            internal::ToAbsl(internal::Trim(line.substr(equals + 1))),
            {{"\\s", " "}, {"\\\\", "\\"}});
  }
  if (!sections.back().contains("capturefile")) sections.pop_back();
  if (sections.size() == 1) return sections.front();
  return absl::InvalidArgumentError(
      sections.empty()
          ? "the session has no logic channels: record the bus on digital "
            "channels, not analog ones"
          : "the session has several devices: save that of the SPI bus alone");
}

}  // namespace

absl::StatusOr<SessionMetadata> ParseSessionMetadata(std::string_view text) {
  OSDKIT_ASSIGN_OR_RETURN(Keys keys, LogicDeviceOf(text));
  SessionMetadata metadata = {keys["capturefile"],
                              ParseSampleRate(keys["samplerate"])};
  const std::string& unit_size = keys["unitsize"];
  metadata.sample_bytes = ParseUnsigned<size_t>(unit_size).value_or(0);
  if (metadata.sample_bytes == 0 || metadata.sample_bytes > kMostSampleBytes) {
    return absl::InvalidArgumentError(
        absl::StrCat("the session's unitsize must be from 1 to ",
                     kMostSampleBytes, ", not ", internal::Quote(unit_size)));
  }
  for (size_t bit = 0; bit < 8 * metadata.sample_bytes; ++bit) {
    const std::string key = absl::StrCat("probe", bit + 1);
    if (const auto probe = keys.find(key); probe != keys.end()) {
      metadata.channels.push_back({metadata.bits.size(), probe->second, key});
      metadata.bits.push_back(bit);
    }
  }
  return metadata;
}

}  // namespace osdkit::captures
