#include "run_command.h"

#include <CLI/CLI.hpp>
#include <cstdlib>
#include <memory>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "file_clashes.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/internal/host_text.h"

namespace osdkit::cli {
namespace {

absl::Status RunOnRealChip(const RunArgs& args) {
  if (!args.verdict.NamesOneChip()) {
    return absl::InvalidArgumentError(
        "--to needs the one --chip that is fitted");
  }
  OSDKIT_ASSIGN_OR_RETURN(const int exit_status, RunOnChip(args));
  if (exit_status != kExitSuccess) throw CLI::RuntimeError(exit_status);
  return absl::OkStatus();
}

// Standard input, and whatever the program and its arguments may name.
std::vector<std::string> InputsOf(const std::vector<std::string>& words) {
  std::vector<std::string> inputs = {"-"};
  for (const std::string& word : words) {
    inputs.push_back(word);
    inputs.push_back(word.substr(word.find('=') + 1));
  }
  const char* const path = std::getenv("PATH");
  for (const absl::string_view folder :
       absl::StrSplit(path != nullptr ? path : "", ':')) {
    inputs.push_back(absl::StrCat(folder, "/", words.front()));
  }
  return inputs;
}

absl::Status Run(RunArgs args, CLI::App& command) {
  // What CLI11 did not take, the mark "--" included.
  const std::vector<std::string> rest = command.remaining();
  const bool has_mark = !rest.empty() && rest.front() == "--";
  if (!has_mark && !rest.empty() && rest.front().starts_with('-')) {
    return absl::InvalidArgumentError(
        "there is no option " + internal::Quote(rest.front()) +
        "; if it is the program's, put -- before the program");
  }
  args.words.insert(args.words.end(), rest.begin() + (has_mark ? 1 : 0),
                    rest.end());
  OSDKIT_RETURN_IF_ERROR(CheckForClashes(
      {.inputs = InputsOf(args.words), .outputs = FilesOf(command).outputs}));
  if (!args.to.empty()) return RunOnRealChip(args);
  return JudgeHost(args.verdict,
                   {internal::EscapeForTerminal(args.words.front()), "spidev",
                    sim::Start::kIdle, [&args](captures::ChipCheck& chip) {
                      return RunOnModel(args, chip);
                    }});
}

}  // namespace

void AddRunCommand(CLI::App& app) {
  auto args = std::make_shared<RunArgs>();
  CLI::App& command =
      *app.add_subcommand("run",
                          "Run a Linux program on a chip model, or through the "
                          "shim on a real chip");
  command
      .add_option("PROGRAM", args->words.emplace_back(),
                  "A dynamically linked program and its arguments, after --")
      ->required();
  AddText(command, "--device", "PATH", args->device,
          "The path that the program opens (default /dev/spidev0.0)",
          "Options");
  AddTime(command, "--seconds", args->limit, std::chrono::seconds(1),
          "Stop the program after so long; Ctrl-C does the same")
      ->type_name("N");
  AddRunOptions(command, args->verdict);
  AddShimOptions(command, args->verdict);
  CLI::Option* const to =
      AddText(command, "--to", "PATH", args->to,
              "Run it on the real chip at this spidev path, through the shim",
              "Options");
  for (const char* of_a_model : {"--png", "--dump", "--json", "--bus"}) {
    to->excludes(of_a_model);
  }
  // As values of an option, arguments such as "[a,b]" would be taken apart.
  command.prefix_command();
  command.footer(R"(Examples:
  osdkit run --chip at7456e --seconds 5 --png osd.png -- python3 osd.py
  osdkit run --chip all --shim --strict --device /dev/spidev1.0 -- ./old_osd -v
  osdkit run --to /dev/spidev0.0 --chip at7456e --mask -- python3 osd.py)");
  SetAction(command, [args, &command] { return Run(*args, command); });
}

}  // namespace osdkit::cli
