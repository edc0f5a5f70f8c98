#include <filesystem>
#include <ostream>
#include <string>
#include <vector>

#include "absl/strings/ascii.h"
#include "font_commands.h"
#include "font_device.h"
#include "font_input.h"
#include "font_output.h"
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
  return std::filesystem::path(args.output.path).replace_extension().string() +
         "_charset.hpp";
}

absl::StatusOr<internal::OutputFile> StartCharsetFile(
    const fonts::CharsetTable& charset, const std::string& path,
    const fonts::WriteOptions& options) {
  OSDKIT_ASSIGN_OR_RETURN(const std::string text,
                          fonts::EncodeCharset(charset, path, options));
  OSDKIT_ASSIGN_OR_RETURN(auto file, internal::OutputFile::Create(path));
  file.stream() << text;
  return file;
}

}  // namespace

absl::Status RunFontBuild(const FontBuildArgs& args) {
  OSDKIT_ASSIGN_OR_RETURN(FontOutput output, FontOutput::Create(args.output));
  OSDKIT_ASSIGN_OR_RETURN(const std::string charset_path,
                          CharsetPath(args, output.format()));
  OSDKIT_ASSIGN_OR_RETURN(const fonts::FontFile font, Build(args));
  ReportNotes(font.notes);
  if (charset_path.empty()) return output.Commit(font);

  // Started first, so that a bad path leaves both old files.
  OSDKIT_ASSIGN_OR_RETURN(
      internal::OutputFile charset,
      StartCharsetFile(*font.charset, charset_path, args.output.options));
  OSDKIT_RETURN_IF_ERROR(output.Commit(font));
  if (args.charset.empty()) Complain("note: the charset is in " + charset_path);
  return charset.Commit();
}

}  // namespace osdkit::cli
