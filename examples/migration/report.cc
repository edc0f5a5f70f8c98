#include "report.h"

#include <iostream>
#include <utility>

#include "osdkit/sim/image.h"
#include "osdkit/sim/text_files.h"

namespace sim = osdkit::sim;

int RunAndReport(int argc, char** argv,
                 const std::function<osdkit::Status(sim::Board&)>& firmware) {
  auto model = sim::MakeModel(argc > 1 ? argv[1] : "");
  if (!model.ok() || argc > 3) {
    std::cerr << "usage: PROGRAM at7456e|dp7456|max7456|ms6469 [PNG]\n";
    return 2;
  }
  sim::Board board(*std::move(model));
  const osdkit::Status status = firmware(board);
  if (!status.ok()) std::cerr << status.message() << '\n';

  const sim::ChipModel& chip = board.chip();
  std::cout << chip.screen().Text() << sim::ToExpect(chip);
  for (const sim::Finding& finding : chip.findings()) {
    std::cerr << finding << '\n';
  }
  if (argc == 3) {
    const absl::Status written = sim::WritePng(sim::Render(chip), argv[2]);
    if (!written.ok()) {
      std::cerr << written.message() << '\n';
      return 2;
    }
  }
  return status.ok() && !chip.HasErrors() ? 0 : 1;
}
