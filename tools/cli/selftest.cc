#include <chrono>
#include <csignal>
#include <iostream>
#include <string>

#include "absl/cleanup/cleanup.h"
#include "absl/strings/str_cat.h"
#include "framed_screens.h"
#include "hardware_commands.h"
#include "osdkit/diagnostics/report.h"
#include "osdkit/diagnostics/self_test.h"
#include "osdkit/diagnostics/test_card.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/internal/host_text.h"
#include "probe.h"

namespace osdkit::cli {
namespace {

void PrintHeading(const SelfTestArgs& args, DeviceSession& session) {
  std::cout << "osdkit " OSDKIT_VERSION " self-test\ndevice: "
            << internal::EscapeForTerminal(args.device.device)
            << (session.model() != nullptr ? " (a model, not a chip)\n" : "\n");
}

bool CyclePower(DeviceSession& session) {
  if (sim::ChipModel* chip = session.model()) {
    chip->Brownout();
    return true;
  }
  std::cerr << "Turn the chip's power off, wait ten seconds, turn it on, and "
               "press Enter.\nTo skip this, just press Enter.\n";
  std::string line;
  return static_cast<bool>(std::getline(std::cin, line));
}

// Leaving between a store and its undoing would cost the user a glyph.
auto IgnoreSignal(int number, bool ignore) {
  const auto handler = std::signal(number, SIG_IGN);
  if (!ignore) std::signal(number, handler);
  return absl::Cleanup([number, handler] { std::signal(number, handler); });
}

absl::Status TestByReading(const SelfTestArgs& args, DeviceSession& session) {
  OSDKIT_ASSIGN_OR_RETURN(const ProbedChip chip, PrintSurvey(session));
  Connection& connection = session.connection();
  diagnostics::SelfTestOptions options = {.store = args.store,
                                          .reset_pin = connection.reset_pin()};
  if (sim::Board* board = connection.board()) {
    options.reset_pin = &board->reset_pin();
  }
  if (args.power_cycle) {
    options.cycle_power = [&session] { return CyclePower(session); };
  }
  const auto interrupt = IgnoreSignal(SIGINT, args.store);
  const auto termination = IgnoreSignal(SIGTERM, args.store);
  const auto hangup = IgnoreSignal(SIGHUP, args.store);
  const auto closed_pipe = IgnoreSignal(SIGPIPE, args.store);
  const diagnostics::Report report = diagnostics::RunSelfTest(
      connection.bus(), connection.clock(), chip, options);

  std::cout << '\n' << Format(report);
  if (Count(report, diagnostics::Verdict::kBroken) == 0)
    return absl::OkStatus();
  return absl::DataLossError(
      "the self-test found a fault: see the BROKEN lines");
}

absl::Status TestByEye(const SelfTestArgs& args, DeviceSession& session) {
  if (args.store) return ToAbslStatus(Cause::kFontIsRom);
  OSDKIT_ASSIGN_OR_RETURN(OsdDevice* const osd, session.StartDevice());
  std::cout << "chip:   " << osd->capabilities().name << "\n\n"
            << Format(diagnostics::QuestionsForMs6469()) << '\n';

  const auto show = [&](const std::string& title, Status drawn) -> Status {
    OSDKIT_TRY(drawn);
    OSDKIT_TRY(osd->Flush());
    std::cout << "Showing " << title << '\n';
    if (const sim::ChipModel* chip = session.model()) {
      std::cout << FramedScreens({chip});
    }
    std::cout.flush();
    session.connection().clock().Sleep(std::chrono::seconds(args.page_seconds));
    return {};
  };
  OSDKIT_RETURN_IF_ERROR(
      show("the test card", diagnostics::DrawTestCard(*osd)));
  for (int page = 0; page < diagnostics::kRomPages; ++page) {
    OSDKIT_RETURN_IF_ERROR(show(absl::StrCat("ROM page ", page + 1),
                                diagnostics::DrawRomPage(*osd, page)));
  }
  std::cout << "The test card stays on the screen\n";
  OSDKIT_RETURN_IF_ERROR(diagnostics::DrawTestCard(*osd));
  return ToAbslStatus(osd->Flush());
}

}  // namespace

absl::Status RunSelfTest(const SelfTestArgs& args) {
  return DeviceSession::Run(args.device, [&args](DeviceSession& session) {
    PrintHeading(args, session);
    const Capabilities* named = session.named_chip();
    return named == nullptr || named->Has(Feature::kReadBack)
               ? TestByReading(args, session)
               : TestByEye(args, session);
  });
}

}  // namespace osdkit::cli
