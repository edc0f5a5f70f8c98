#include "font_commands.h"

#include <CLI/CLI.hpp>
#include <memory>
#include <optional>

#include "file_clashes.h"
#include "osdkit/fonts/image.h"

namespace osdkit::cli {
namespace {

constexpr char kInputGroup[] = "Where a file does not say";
constexpr char kOutputGroup[] = "Output";

CLI::Option* AddInteger(CLI::App& command, const char* name,
                        std::optional<int>& value, const char* description) {
  return command
      .add_option_function<int>(
          name, [&value](int given) { value = given; }, description)
      ->type_name("N")
      ->group(kInputGroup);
}

// An option that may be given many times, each with one value.
CLI::Option* AddList(CLI::App& command, const char* name, const char* type,
                     std::vector<std::string>& list, const char* description) {
  return command.add_option(name, list, description)
      ->type_name(type)
      ->take_all()
      ->expected(1)
      ->allow_extra_args(false);
}

// Returns the option for the font itself.
CLI::Option* AddInput(CLI::App& command, const char* name,
                      FontInputArgs& args) {
  CLI::Option* const font =
      command
          .add_option(
              name, args.path,
              "An .mcm, .bin, C array or picture, or builtin or builtin-hud")
          ->required();
  Reads(
      command.add_option("--logo", args.logo, "A picture to put into the font"))
      ->type_name("FILE");
  command.add_option("--logo-at", args.logo_at, "Its first glyph (default A0)")
      ->type_name("CODE")
      ->needs("--logo");
  AddInteger(command, "--glyph-bytes", args.options.glyph_bytes,
             "54 or 64, in a .bin file or C array");
  const CLI::Range pixels(0, fonts::kMaxImageSide);
  AddInteger(command, "--margin", args.options.margin,
             "Pixels before a sheet's first glyph")
      ->check(pixels);
  AddInteger(command, "--gutter", args.options.gutter, "Pixels between glyphs")
      ->check(pixels);
  command.add_option("--array", args.options.array, "Which array of a C file")
      ->type_name("NAME[:LINE]")
      ->group(kInputGroup);
  AddList(command, "--define", "NAME[=VALUE]", args.options.defines,
          "A macro for a C file's #if lines")
      ->group(kInputGroup);
  AddList(command, "--undefine", "NAME", args.options.undefines,
          "A macro that is not defined")
      ->group(kInputGroup);
  command
      .add_option("--first", args.first, "Where a part of a font goes, in hex")
      ->type_name("CODE")
      ->group(kInputGroup);
  return font;
}

void AddOutput(CLI::App& command, const char* name, FontOutputArgs& args) {
  Writes(command.add_option(name, args.path,
                            "An .mcm, .bin, .png, .h, .c or .hpp file"))
      ->required();
  command.add_option("--format", args.format, "In place of that extension")
      ->type_name("EXT")
      ->group(kOutputGroup);
  command.add_option("--name", args.options.identifier, "The name in C or C++")
      ->type_name("NAME")
      ->group(kOutputGroup);
  command
      .add_option("--output-glyph-bytes", args.options.glyph_bytes,
                  "54 (the default) or 64, in a .bin, .h or .c file")
      ->type_name("N")
      ->group(kOutputGroup);
}

void AddConvert(CLI::App& font) {
  auto args = std::make_shared<FontConvertArgs>();
  CLI::App& command = *font.add_subcommand("convert", "Convert a font");
  // The command itself decides whether OUT may replace it.
  AddInput(command, "IN", args->input);
  AddOutput(command, "OUT", args->output);
  SetAction(command, [args] { return RunFontConvert(*args); });
}

void AddInstall(CLI::App& font) {
  auto args = std::make_shared<FontInstallArgs>();
  CLI::App& command = *font.add_subcommand(
      "install", "Write the glyphs that differ to a chip, and verify them");
  Reads(AddInput(command, "FONT", args->input));
  command.add_flag("--first-page", args->first_page,
                   "Install only glyphs 00 to FF");
  command.add_flag("--no-verify", args->no_verify,
                   "Write every glyph and read none, as without MISO");
  Writes(command.add_option("--dump", args->dump,
                            "Then save the chip's whole font"))
      ->type_name("FILE");
  AddDeviceOptions(command, args->device);
  SetAction(command, [args] { return RunFontInstall(*args); });
}

void AddDump(CLI::App& font) {
  auto args = std::make_shared<FontDumpArgs>();
  CLI::App& command = *font.add_subcommand("dump", "Save a chip's font");
  AddOutput(command, "OUT", args->output);
  AddDeviceOptions(command, args->device);
  SetAction(command, [args] { return RunFontDump(*args); });
}

void AddShow(CLI::App& font) {
  auto args = std::make_shared<FontShowArgs>();
  CLI::App& command =
      *font.add_subcommand("show", "Draw a font in the terminal or a picture");
  Reads(AddInput(command, "FONT", args->input));
  command.add_option("--glyphs", args->glyphs, "Only these, as in 20-5F,A0")
      ->type_name("CODES");
  Writes(command.add_option("--png", args->png, "Write a picture"))
      ->type_name("FILE");
  SetAction(command, [args] { return RunFontShow(*args); });
}

void AddDiff(CLI::App& font) {
  auto args = std::make_shared<FontDiffArgs>();
  CLI::App& command = *font.add_subcommand(
      "diff", "List the glyphs that differ; exit with 1 if any do");
  Reads(AddInput(command, "A", args->input));
  Reads(
      command.add_option("B", args->other, "The other font, or give --device"));
  command.add_flag("--draw", args->draw, "Draw them in pairs");
  AddDeviceOptions(command, args->device, DeviceNeed::kOptional);
  command.remove_option(command.get_option("--png"));
  Writes(command.add_option("--png", args->png, "Write a picture of the pairs"))
      ->type_name("FILE");
  SetAction(command, [args] { return RunFontDiff(*args); });
}

void AddBuild(CLI::App& font) {
  auto args = std::make_shared<FontBuildArgs>();
  CLI::App& command = *font.add_subcommand(
      "build", "Make a font and its charset from TTF, OTF, BDF or PCF fonts");
  Reads(command.add_option("SOURCE", args->sources,
                           "Each character comes from the first that has it"))
      ->required();
  AddList(command, "--text", "TEXT", args->texts,
          "Characters that it must have");
  Reads(AddList(command, "--text-file", "FILE", args->text_files,
                "A file of them"));
  AddList(command, "--range", "RANGES", args->ranges,
          "More, as in U+0410-U+044F");
  command.add_flag("--allow-missing", args->allow_missing,
                   "Leave out text that no SOURCE has");
  command.add_flag("--no-ascii", args->no_ascii, "Add no ASCII but the text's");
  command.add_option("--size", args->size, "The em in pixels (default 16)")
      ->check(CLI::Range(6, 32))
      ->type_name("N");
  command.add_option("--chip", args->chip, "Fit this chip, not 256 glyphs")
      ->type_name("CHIP");
  AddOutput(command, "-o,--output", args->output);
  Writes(command.add_option(
             "--charset", args->charset,
             "A header for the charset, which an .hpp output has already"))
      ->type_name("FILE")
      ->group(kOutputGroup);
  SetAction(command, [args] { return RunFontBuild(*args); });
}

}  // namespace

void AddFontCommand(CLI::App& app) {
  CLI::App& font =
      *app.add_subcommand("font", "Convert, install, compare and build fonts");
  font.require_subcommand(1);
  AddConvert(font);
  AddInstall(font);
  AddDump(font);
  AddShow(font);
  AddDiff(font);
  AddBuild(font);
  font.footer(R"(Examples:
  osdkit font convert hud.png hud.mcm --logo logo.png
  osdkit font install builtin --device /dev/spidev0.0
  osdkit font dump backup.mcm --device /dev/spidev0.0
  osdkit font show hud.mcm --glyphs 30-39
  osdkit font diff old.mcm new.mcm --draw
  osdkit font build DejaVuSansMono-Bold.ttf --range U+0410-U+044F -o ru.hpp)");
}

}  // namespace osdkit::cli
