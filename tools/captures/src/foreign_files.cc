#include "foreign_files.h"

#include <string>
#include <string_view>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "osdkit/internal/host_text.h"
#include "osdkit/internal/text_decoder.h"

namespace osdkit::captures {
namespace {

struct ForeignKind {
  const char* what;
  const char* cure;
  // Any of these tells it: its first bytes, a member of its archive, or the end
  // of its name if it is not text.
  std::string_view start = {};
  std::string_view member = {};
  std::string_view extension = {};
};

constexpr char kUseLogic2[] =
    "in Logic 2, export the raw data of the digital channels as CSV";
constexpr char kUseWaveForms[] =
    "in WaveForms, export the Logic window's acquisition as CSV";
constexpr char kSaveAsCsv[] =
    "use the file that the analyser exported, or save it as CSV with all the "
    "digits of its times";
constexpr char kUnpackIt[] =
    "unpack it, or pipe its content to `osdkit check -`";
constexpr char kExportIt[] = "export the digital channels as CSV or VCD";

constexpr ForeignKind kForeignKinds[] = {
    {"a Saleae Logic 2 capture (.sal)", kUseLogic2, "", "meta.json", ".sal"},
    {"a binary export of Saleae Logic 2", kUseLogic2, "<SALEAE>"},
    {"a Saleae Logic 1 capture (.logicdata)",
     "in Logic 1, export the data of the digital channels as CSV or VCD",
     "\177\1\23\1\nData save", "", ".logicdata"},
    {"a DSView capture (.dsl)", kExportIt, "", "header", ".dsl"},
    {"a KingstVIS capture (.kvdat)", kExportIt, "", "", ".kvdat"},
    {"a WaveForms workspace", kUseWaveForms, "", "", ".dwf3work"},
    {"a WaveForms project", kUseWaveForms, "", "", ".dwf3logic"},
    {"a MATLAB file", kExportIt, "MATLAB ", "", ".mat"},
    {"an FST waveform", "convert it with fst2vcd", "", "", ".fst"},
    {"an Office document", kSaveAsCsv, "\xD0\xCF\x11\xE0",
     "[Content_Types].xml"},
    {"an OpenDocument file", kSaveAsCsv, "", "mimetype"},
    {"sigrok's drawing of the channels in text",
     "save the session with `sigrok-cli -o FILE.sr`", "libsigrok "},
    {"compressed with gzip", kUnpackIt, "\x1F\x8B"},
    {"compressed with xz", kUnpackIt, "\3757zXZ"},
    {"compressed with bzip2", kUnpackIt, "BZh9"},
    {"compressed with zstd", kUnpackIt, "\x28\xB5\x2F\xFD"},
    {"a 7-Zip archive", kUnpackIt, "7z\xBC\xAF"},
    {"a picture (PNG)", kExportIt, "\x89PNG"},
    {"a picture (JPEG)", kExportIt, "\xFF\xD8\xFF"}};

bool HasExtension(const internal::InputFile& file, const ForeignKind& kind) {
  return !kind.extension.empty() &&
         absl::EndsWithIgnoreCase(file.name(),
                                  internal::ToAbsl(kind.extension));
}

absl::Status RefuseAs(const internal::InputFile& file,
                      const ForeignKind& kind) {
  return file.Error(absl::StrCat("is ", kind.what, ": ", kind.cure));
}

}  // namespace

absl::Status RefuseIfForeign(const internal::InputFile& file) {
  const bool is_binary =
      internal::DecodeText(file.head()).find('\0') != std::string::npos;
  for (const ForeignKind& kind : kForeignKinds) {
    if ((!kind.start.empty() && file.head().starts_with(kind.start)) ||
        (is_binary && HasExtension(file, kind))) {
      return RefuseAs(file, kind);
    }
  }
  return absl::OkStatus();
}

absl::Status RefuseForeignArchive(const internal::InputFile& file,
                                  const ZipArchive& archive) {
  for (const ForeignKind& kind : kForeignKinds) {
    if (HasExtension(file, kind) ||
        (!kind.member.empty() && archive.Find(std::string(kind.member)))) {
      return RefuseAs(file, kind);
    }
  }
  return RefuseAs(file, {"a zip archive, but no sigrok session",
                         "unpack it, and give the capture in it"});
}

}  // namespace osdkit::captures
