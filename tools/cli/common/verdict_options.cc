#include <CLI/CLI.hpp>
#include <map>

#include "file_clashes.h"
#include "osdkit/sim/chip_model.h"
#include "verdict.h"

namespace osdkit::cli {
namespace {

constexpr char kShimGroup[] = "Shim";

}  // namespace

void AddVerdictOptions(CLI::App& command, VerdictArgs& args) {
  std::vector<std::string> chips(sim::ModelNames().begin(),
                                 sim::ModelNames().end());
  chips.emplace_back("all");
  command.add_option("--chip", args.chips, "One chip, several, or all")
      ->transform(CLI::IsMember(chips, CLI::ignore_case))
      ->delimiter(',')
      ->allow_extra_args(false)
      ->type_name("CHIP")
      ->required();
  command.add_flag("--strict", args.strict,
                   "Drop each access that the chip may drop");
  command.add_flag("--json", args.json, "Print the report as one object");
  Writes(command.add_option(
             "--dump", args.dump,
             "Write what the chip ends up with, as an .expect file"))
      ->type_name("FILE");
  AddCharsetOption(command, args.charset,
                   "By default, that of --sim-font or of an upload");
  AddModelOptions(command, args.model);
}

void AddRunOptions(CLI::App& command, VerdictArgs& args) {
  AddVerdictOptions(command, args);
  static const std::map<std::string, sim::Video> videos = {
      {"pal", sim::Video::kPal},
      {"ntsc", sim::Video::kNtsc},
      {"none", sim::Video::kNone}};
  command
      .add_option_function<std::string>(
          "--video",
          [&args](const std::string& name) { args.video = videos.at(name); },
          "The camera that the chip sees (default pal)")
      ->transform(CLI::IsMember({"pal", "ntsc", "none"}, CLI::ignore_case))
      ->type_name("VIDEO");
}

void AddShimOptions(CLI::App& command, VerdictArgs& args) {
  command
      .add_flag("--shim", args.shim,
                "Go through the shim; to an MS6469, the virtual MAX7456")
      ->group(kShimGroup);
  command
      .add_flag("--mask", args.mask,
                "Clear the bits that only an AT7456E heeds")
      ->group(kShimGroup);
  command
      .add_flag("--auto-black-level", args.auto_black_level,
                "Turn on automatic black level")
      ->group(kShimGroup);
  command
      .add_option("--origin", args.origin,
                  "The cell to show at an MS6469's top left (default 0,0)")
      ->delimiter(',')
      ->expected(2)
      ->allow_extra_args(false)
      ->type_name("ROW,COL")
      ->group(kShimGroup);
}

}  // namespace osdkit::cli
