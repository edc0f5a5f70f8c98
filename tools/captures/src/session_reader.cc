// sigrok's session file, .sr: a zip of "version", "metadata" and the samples,
// in one member (version 1) or in numbered chunks.

#include <cstdint>
#include <cstring>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "absl/strings/str_cat.h"
#include "channel_decoder.h"
#include "foreign_files.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/internal/host_text.h"
#include "readers.h"
#include "session_metadata.h"
#include "tokens.h"
#include "zip_archive.h"

namespace osdkit::captures {
namespace {

using Member = ZipArchive::Member;

constexpr std::uint64_t kMostMetadataBytes = internal::kMiB;

// Finds the samples that differ from the one before, in pieces that may end
// inside a sample.
class SampleScanner {
 public:
  SampleScanner(const internal::InputFile& file,
                const SessionMetadata& metadata, double sample_rate,
                ChannelDecoder& decoder)
      : file_(file),
        bits_(metadata.bits),
        width_(metadata.sample_bytes),
        period_(1e9L / sample_rate),
        decoder_(decoder) {}

  absl::Status Scan(std::string_view piece) {
    const bool has_started = bytes_.size() >= width_;
    bytes_.append(piece);
    const size_t count = bytes_.size() / width_;
    if (count == 0) return absl::OkStatus();
    if (!has_started) OSDKIT_RETURN_IF_ERROR(Send(0));
    for (size_t i = NextChange(0); i < count; i = NextChange(i)) {
      OSDKIT_RETURN_IF_ERROR(Send(i));
    }
    bytes_.erase(0, (count - 1) * width_);
    first_sample_ += count - 1;
    return absl::OkStatus();
  }

 private:
  // Past the whole samples, if there is none.
  size_t NextChange(size_t sample) const {
    // Most of a capture is idle.
    constexpr size_t kStride = 32;
    const char* const bytes = bytes_.data();
    size_t at = (sample + 1) * width_;
    while (at + kStride <= bytes_.size() &&
           std::memcmp(bytes + at, bytes + at - width_, kStride) == 0) {
      at += kStride;
    }
    while (at < bytes_.size() && bytes[at] == bytes[at - width_]) ++at;
    return at / width_;
  }

  absl::Status Send(size_t sample) {
    const char* const bytes = bytes_.data() + sample * width_;
    for (Wire wire = 0; wire < bits_.size(); ++wire) {
      const size_t bit = bits_[wire];
      decoder_.Set(wire, LevelOf(bytes[bit / 8] >> bit % 8 & 1));
    }
    const std::optional<Time> time = ToTime((first_sample_ + sample) * period_);
    if (!time) return file_.Error("the time passes 4e18 ns");
    return decoder_.Sample(*time);
  }

  const internal::InputFile& file_;
  const std::vector<size_t>& bits_;
  size_t width_;
  long double period_;
  ChannelDecoder& decoder_;
  // From the last sample that was scanned, whose number is `first_sample_`.
  std::string bytes_;
  std::uint64_t first_sample_ = 0;
};

class Session {
 public:
  Session(const internal::InputFile& file, const ZipArchive& archive)
      : file_(file), archive_(archive) {}

  absl::Status Read(const ReadOptions& options, Timeline& timeline) const {
    OSDKIT_ASSIGN_OR_RETURN(const SessionMetadata metadata, ReadMetadata());
    OSDKIT_ASSIGN_OR_RETURN(const std::vector<Member> chunks,
                            FindChunks(metadata.capture_file));
    OSDKIT_RETURN_IF_ERROR(CheckSize(chunks));
    const double rate = metadata.sample_rate.value_or(options.sample_rate);
    if (rate <= 0) {
      return file_.Error(
          "the session has no sample rate: give it with --sample-rate");
    }
    OSDKIT_ASSIGN_OR_RETURN(
        ChannelDecoder decoder,
        ChannelDecoder::Make(file_.name(), metadata.channels, options,
                             timeline));
    SampleScanner scanner(file_, metadata, rate, decoder);
    for (const Member& chunk : chunks) {
      OSDKIT_RETURN_IF_ERROR(archive_.Unpack(
          chunk, [&](std::string_view piece) { return scanner.Scan(piece); }));
    }
    return decoder.Finish();
  }

 private:
  absl::StatusOr<std::string> ReadText(const Member& member) const {
    if (member.size > kMostMetadataBytes) {
      return file_.Error(absl::StrCat("too large: the size limit for ",
                                      internal::Quote(member.name), " is ",
                                      kMostMetadataBytes, " bytes"));
    }
    std::string text;
    OSDKIT_RETURN_IF_ERROR(archive_.Unpack(member, [&](std::string_view piece) {
      text.append(piece);
      return absl::OkStatus();
    }));
    return text;
  }

  absl::StatusOr<SessionMetadata> ReadMetadata() const {
    const std::optional<Member> version = archive_.Find("version");
    const std::optional<Member> metadata = archive_.Find("metadata");
    if (!version || !metadata) return RefuseForeignArchive(file_, archive_);
    OSDKIT_ASSIGN_OR_RETURN(const std::string number, ReadText(*version));
    if (internal::Trim(number) != "1" && internal::Trim(number) != "2") {
      return file_.Error(
          absl::StrCat("the session has version ", internal::Quote(number),
                       ", and only 1 and 2 are known: export it as a VCD"));
    }
    OSDKIT_ASSIGN_OR_RETURN(const std::string text, ReadText(*metadata));
    absl::StatusOr<SessionMetadata> parsed = ParseSessionMetadata(text);
    if (!parsed.ok()) return internal::ErrorIn(file_.name(), parsed.status());
    return parsed;
  }

  // In the order of their numbers, which need not be the archive's.
  absl::StatusOr<std::vector<Member>> FindChunks(
      const std::string& stem) const {
    if (const auto whole = archive_.Find(stem)) return std::vector{*whole};
    const std::string prefix = stem + "-";
    std::map<std::uint64_t, Member> numbered;
    archive_.ForEachMember([&](const Member& member) {
      if (!member.name.starts_with(prefix)) return;
      const auto number =
          ParseUnsigned<std::uint64_t>(member.name.substr(prefix.size()));
      if (number.value_or(0) != 0) numbered.emplace(*number, member);
    });
    std::vector<Member> chunks;
    for (const auto& [number, member] : numbered) {
      if (number != chunks.size() + 1) break;
      chunks.push_back(member);
    }
    if (!chunks.empty() && chunks.size() == numbered.size()) return chunks;
    return file_.Error(
        absl::StrCat("the session lacks the samples ",
                     internal::Quote(absl::StrCat(prefix, chunks.size() + 1))));
  }

  // By the archive's directory, so before anything is unpacked.
  absl::Status CheckSize(const std::vector<Member>& chunks) const {
    std::uint64_t left = kCaptureFile.max_bytes;
    for (const Member& chunk : chunks) {
      if (chunk.size > left) {
        return file_.Error(absl::StrCat(
            "too large: the samples unpack to more than the limit of ",
            kCaptureFile.max_bytes / internal::kGiB, " GiB"));
      }
      left -= chunk.size;
    }
    return absl::OkStatus();
  }

  const internal::InputFile& file_;
  const ZipArchive& archive_;
};

}  // namespace

absl::Status ReadSession(internal::InputFile& file, const ReadOptions& options,
                         Timeline& timeline) {
  OSDKIT_ASSIGN_OR_RETURN(const ZipArchive archive, ZipArchive::Open(file));
  return Session(file, archive).Read(options, timeline);
}

}  // namespace osdkit::captures
