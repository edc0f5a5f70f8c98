#include "file_kinds.h"

#include <algorithm>
#include <filesystem>
#include <limits>
#include <optional>
#include <system_error>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "formats.h"
#include "osdkit/fonts/image.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/internal/host_text.h"
#include "osdkit/internal/text_decoder.h"

namespace osdkit::fonts {
namespace {

using internal::InputFile;
using internal::ToAbsl;
using std::string_view_literals::operator""sv;

constexpr char kSaveAsPng[] = "save it as PNG, BMP, GIF or PNM";
constexpr char kFindOriginal[] =
    "its compression smears pixels, so take the original, or clean it up and "
    "save it as PNG";
constexpr char kUnpack[] = "unpack it, and give the font file inside";
constexpr char kBuild[] = "make glyphs of it with `font build`";
constexpr char kFindSource[] = "give the font file that it was built from";
constexpr char kDesktopFont[] = "a desktop font";

struct ForeignKind {
  const char* name;
  const char* advice;
  // For a file whose content says nothing: each between spaces.
  std::string_view extensions;
  // '?' stands for any byte.
  std::string_view signature = {};
};

constexpr ForeignKind kForeignKinds[] = {
    {"a JPEG picture", kFindOriginal, " jpg jpeg ", "\xFF\xD8\xFF"},
    {"a WebP picture", kSaveAsPng, " webp ", "RIFF????WEBP"},
    {"a TIFF picture", kSaveAsPng, " tif tiff ", "II*\0"sv},
    {"a TIFF picture", kSaveAsPng, "", "MM\0*"sv},
    {"a HEIF or AVIF picture, or a video", kSaveAsPng, " heic avif ",
     "????ftyp"},
    {"a Photoshop picture", kSaveAsPng, " psd ", "8BPS"},
    {"a GIMP picture", kSaveAsPng, " xcf ", "gimp xcf"},
    {"a Paint.NET picture", kSaveAsPng, " pdn ", "PDN3"},
    {"an XPM picture", kSaveAsPng, " xpm ", "/* XPM */"},
    {"an SVG picture", kSaveAsPng, " svg ", "<svg"},
    {"a PAM picture", kSaveAsPng, " pam ", "P7\nWIDTH"},
    {"an XBM picture", kSaveAsPng, " xbm "},
    {"a TGA picture", kSaveAsPng, " tga "},
    {"a Sun raster picture", kSaveAsPng, " ras ", "\x59\xA6\x6A\x95"},
    {"an SGI picture", kSaveAsPng, " sgi ", "\x01\xDA?\1\0?\0"sv},
    {"a DIB picture", kSaveAsPng, " dib "},
    {"a PCX picture", kSaveAsPng, " pcx "},
    {"an icon picture", kSaveAsPng, " ico "},
    {"an Aseprite picture", kSaveAsPng, " ase aseprite "},
    {"a PDF document", "save the sheet in it as PNG", " pdf ", "%PDF-"},
    {"a zip archive", kUnpack, " zip ", "PK\x03\x04"},
    {"a gzip archive", kUnpack, " gz tgz ", "\x1F\x8B\x08"},
    {"a 7-Zip archive", kUnpack, " 7z ", "7z\xBC\xAF"},
    {"a RAR archive", kUnpack, " rar ", "Rar!\x1A"},
    {"an xz archive", kUnpack, " xz ", "\xFD\x37zXZ"},
    {"a tar archive", kUnpack, " tar bz2 "},
    {"a program (ELF)", kFindSource, " elf ", "\x7F\x45LF"},
    {"a Windows program", kFindSource, " exe dll "},
    {kDesktopFont, kBuild, " ttf otf ttc bdf pcf woff woff2 ", "OTTO"},
    {kDesktopFont, kBuild, "", "STARTFONT"},
    {kDesktopFont, kBuild, "", "\0\1\0\0\0?\0"sv},
    {kDesktopFont, kBuild, "", "\0\1\0\0\0?\1\0"sv},
};

bool HasSignature(std::string_view head, std::string_view signature) {
  return !signature.empty() && head.size() >= signature.size() &&
         std::equal(signature.begin(), signature.end(), head.begin(),
                    [](char wanted, char byte) {
                      return wanted == '?' || wanted == byte;
                    });
}

bool IsListed(std::string_view list, const std::string& extension) {
  return absl::StrContains(ToAbsl(list), absl::StrCat(" ", extension, " "));
}

absl::Status Refuse(const InputFile& file, const ForeignKind& kind) {
  return file.Error(absl::StrCat("is ", kind.name, ": ", kind.advice));
}

// Whether `line` is `start` and then enough hex digits for a record.
bool IsHexRecord(std::string_view line, char start) {
  constexpr size_t kShortest = 10;
  return line.size() >= kShortest && line[0] == start &&
         std::all_of(line.begin() + 1, line.end(), absl::ascii_isxdigit);
}

absl::Status CheckSignature(const InputFile& file, std::string_view line) {
  for (const ForeignKind& kind : kForeignKinds) {
    if (HasSignature(file.head(), kind.signature)) return Refuse(file, kind);
  }
  const bool is_intel = IsHexRecord(line, ':');
  if (!is_intel && !IsHexRecord(line, 'S')) return absl::OkStatus();
  return file.Error(absl::StrFormat(
      "is %s: if it holds glyphs and not firmware, make a .bin file of it with "
      "`objcopy -I %s -O binary IN OUT.bin`",
      is_intel ? "Intel HEX" : "Motorola S-records",
      is_intel ? "ihex" : "srec"));
}

bool LooksLikeCode(std::string_view head) {
  const std::string text = internal::DecodeText(head);
  if (absl::StrContains(text, '\0')) return false;
  const auto is_control = [](unsigned char byte) {
    return absl::ascii_iscntrl(byte) && !absl::ascii_isspace(byte);
  };
  // As pixels, these signs hold the code 11, which raw glyphs hardly use.
  return absl::StrContains(absl::AsciiStrToLower(text), "0x") ||
         (text.find_first_of(",{#/") != std::string::npos &&
          std::none_of(text.begin(), text.end(), is_control));
}

}  // namespace

std::string ExtensionOf(std::string_view name) {
  const std::string extension =
      std::filesystem::path(name).extension().string();
  return absl::AsciiStrToLower(extension.empty() ? "" : extension.substr(1));
}

absl::StatusOr<Content> ContentOf(const InputFile& file) {
  const std::string extension = ExtensionOf(file.name());
  const std::optional<Format> named = FormatNamed(extension);
  const std::string text = internal::KeywordsOf(file.head());
  const std::string_view trimmed = internal::Trim(text);
  const std::string_view line =
      internal::Trim(trimmed.substr(0, trimmed.find_first_of("\r\n")));
  if (IsMcmHeader(line)) return Content::kMcm;
  // Raw glyphs may start with any bytes, another kind's signature included.
  if (named != Format::kBin || !IsUsualLength(file.head().size())) {
    if (ImageFormatOf(file.head())) return Content::kPicture;
    OSDKIT_RETURN_IF_ERROR(CheckSignature(file, line));
  }
  for (const ForeignKind& kind : kForeignKinds) {
    if (IsListed(kind.extensions, extension)) return Refuse(file, kind);
  }
  // Text under another name is never taken for raw glyphs, whatever its length.
  if (absl::StrContains(text, "0x55,")) return Content::kCode;
  if (named == Format::kMcm) return Content::kMcm;
  if (named == Format::kBin) return Content::kRecords;
  if (IsListed(" png bmp gif pbm pgm ppm pnm ", extension)) {
    return Content::kPicture;
  }
  return named || LooksLikeCode(file.head()) ? Content::kCode
                                             : Content::kRecords;
}

absl::StatusOr<InputFile> OpenForGlyphs(const std::string& path,
                                        const internal::FileKind& kind) {
  absl::StatusOr<InputFile> file = InputFile::Open(path, kind);
  std::error_code ignored;
  if (file.ok() || path == "-" ||
      !std::filesystem::is_regular_file(path, ignored)) {
    return file;
  }
  OSDKIT_ASSIGN_OR_RETURN(
      const InputFile large,
      InputFile::Open(path, {kind.name, std::numeric_limits<uint64_t>::max()}));
  OSDKIT_RETURN_IF_ERROR(ContentOf(large).status());
  const std::optional<std::string_view> format = ImageFormatOf(large.head());
  if (!format) return file;
  return large.Error(absl::StrFormat(
      "is a %s picture past the limit of %d MiB: scale it to 12x18 pixels a "
      "glyph",
      ToAbsl(*format), kind.max_bytes / internal::kMiB));
}

}  // namespace osdkit::fonts
