#include <filesystem>
#include <ostream>
#include <string>
#include <vector>

#include "absl/strings/ascii.h"
#include "file_clashes.h"
#include "font_commands.h"
#include "font_device.h"
#include "font_input.h"
#include "font_output.h"
#include "interruption.h"
#include "osdkit/fonts/charset_source.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/internal/host_text.h"
#include "osdkit/known_chips.h"
#include "terminal.h"

namespace osdkit::cli {
namespace {

absl::StatusOr<int> CapacityOf(const std::string& name) {
  if (name.empty()) return fonts::kPageGlyphs;
  const Capabilities* const chip = FindChip(absl::AsciiStrToLower(name));
  if (chip == nullptr) {
    return absl::InvalidArgumentError("there is no chip called " +
                                      internal::Quote(name));
  }
  OSDKIT_RETURN_IF_ERROR(CheckHasGlyphMemory(*chip));
  return chip->glyphs;
}

absl::StatusOr<fonts::BuildOptions> OptionsOf(const FontBuildArgs& args) {
  fonts::BuildOptions options = {.ascii = !args.no_ascii, .size = args.size};
  OSDKIT_ASSIGN_OR_RETURN(options.capacity, CapacityOf(args.chip));
  fonts::Characters& of_text =
      args.allow_missing ? options.wanted : options.required;
  for (const std::string& text : args.texts) {
    OSDKIT_RETURN_IF_ERROR(fonts::AddText(text, of_text));
  }
  for (const std::string& path : args.text_files) {
    OSDKIT_RETURN_IF_ERROR(fonts::AddTextFile(path, of_text));
  }
  for (const std::string& ranges : args.ranges) {
    OSDKIT_RETURN_IF_ERROR(fonts::AddRanges(ranges, options.wanted));
  }
  return options;
}

absl::StatusOr<fonts::FontFile> Build(const FontBuildArgs& args) {
  OSDKIT_ASSIGN_OR_RETURN(const fonts::BuildOptions options, OptionsOf(args));
  std::vector<fonts::SourceFont> sources;
  for (const std::string& path : args.sources) {
    OSDKIT_ASSIGN_OR_RETURN(sources.emplace_back(),
                            fonts::LoadSourceFont(path));
  }
  return fonts::BuildFont(sources, options);
}

// Nobody has named this file, so only an earlier charset may be replaced.
absl::Status CheckUnnamedOutput(const std::string& path,
                                const FontBuildArgs& args) {
  OSDKIT_RETURN_IF_ERROR(CheckForClashes(
      {.inputs = args.text_files, .outputs = {args.output.path, path}}));
  std::error_code error;
  if (!exists(std::filesystem::symlink_status(path, error))) {
    return absl::OkStatus();
  }
  if (std::filesystem::is_regular_file(path, error) &&
      fonts::IsGeneratedCharset(
          internal::ReadFile(path, fonts::kFontFileKind).value_or(""))) {
    return absl::OkStatus();
  }
  return internal::ErrorIn(
      path,
      "the charset would go here, but this is not as font build wrote it, so "
      "nothing was written; name the charset's file with --charset");
}

// Empty where the font's own file holds the charset.
absl::StatusOr<std::string> CharsetPath(const FontBuildArgs& args,
                                        fonts::Format format) {
  if (args.charset == args.output.path) {
    return absl::InvalidArgumentError("--charset and --output name one file");
  }
  if (!args.charset.empty() || format == fonts::Format::kCpp)
    return args.charset;
  if (args.output.path == "-" || args.output.path.starts_with("/dev/std")) {
    return absl::InvalidArgumentError("give --charset a file for the charset");
  }
  const std::string path =
      std::filesystem::path(args.output.path).replace_extension().string() +
      "_charset.hpp";
  OSDKIT_RETURN_IF_ERROR(CheckUnnamedOutput(path, args));
  return path;
}

absl::Status WriteBothOrNeither(const fonts::FontFile& font, FontOutput& output,
                                const std::string& charset_path,
                                const fonts::WriteOptions& options) {
  OSDKIT_ASSIGN_OR_RETURN(const std::string glyphs, output.Encode(font));
  OSDKIT_ASSIGN_OR_RETURN(
      const std::string text,
      fonts::EncodeCharset(*font.charset, charset_path, options));
  OSDKIT_ASSIGN_OR_RETURN(auto charset,
                          internal::OutputFile::Create(charset_path));
  charset.stream() << text;
  OSDKIT_RETURN_IF_ERROR(charset.Close());
  output.file().stream() << glyphs;
  OSDKIT_RETURN_IF_ERROR(output.file().Close());
  const Interruption must_not_come_between_the_two;
  OSDKIT_RETURN_IF_ERROR(output.file().Commit());
  return charset.Commit();
}

}  // namespace

absl::Status RunFontBuild(const FontBuildArgs& args) {
  OSDKIT_ASSIGN_OR_RETURN(FontOutput output, FontOutput::Create(args.output));
  OSDKIT_ASSIGN_OR_RETURN(const std::string charset_path,
                          CharsetPath(args, output.format()));
  OSDKIT_ASSIGN_OR_RETURN(const fonts::FontFile font, Build(args));
  ReportNotes(font.notes);
  if (charset_path.empty()) return output.Commit(font);
  OSDKIT_RETURN_IF_ERROR(
      WriteBothOrNeither(font, output, charset_path, args.output.options));
  if (args.charset.empty()) Complain("note: the charset is in " + charset_path);
  return absl::OkStatus();
}

}  // namespace osdkit::cli
