// The fake kernel under an unmodified program, by LD_PRELOAD. OSDKIT_FAKE_CHIP
// names the chip, or is "none", or "forgetful" for one that breaks an
// assumption. At exit the working folder gets what the chip shows, its font,
// and every complaint.

#include <cstdlib>
#include <fstream>
#include <memory>
#include <string>
#include <string_view>

#include "fake_kernel/fake_kernel.h"
#include "osdkit/sim/chip_model.h"
#include "osdkit/sim/text_files.h"
#include "wire.h"

namespace osdkit::test {
namespace {

std::unique_ptr<sim::ChipModel> ChipFromEnvironment() {
  const char* variable = std::getenv("OSDKIT_FAKE_CHIP");
  const std::string_view name = variable != nullptr ? variable : "none";
  if (name == "forgetful") {
    return sim::MakeModel("dp7456", {.quirks = {.forgets_address_high = true}})
        .value();
  }
  auto chip = sim::MakeModel(name == "none" ? "at7456e" : name).value();
  if (name == "none") chip->PowerOff();
  return chip;
}

class Machine {
 public:
  ~Machine() {
    const sim::ChipModel& chip = wire_.chip();
    std::ofstream("chip.screen")
        << (chip.display_on() ? chip.screen().Text() : "");
    std::ofstream("chip.expect") << sim::ToExpect(chip);
    std::ofstream font("chip.font", std::ios::binary);
    for (const GlyphBitmap& glyph : chip.glyphs()) {
      font << std::string(glyph.begin(), glyph.end());
    }
    std::ofstream complaints("chip.complaints");
    for (const std::string& line : wire_.Complaints())
      complaints << line << '\n';
  }

 private:
  Wire wire_{ChipFromEnvironment()};
  FakeKernel kernel_{wire_};
};

Machine machine;

}  // namespace
}  // namespace osdkit::test
