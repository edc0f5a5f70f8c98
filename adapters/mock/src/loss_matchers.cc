#include <algorithm>
#include <cstddef>

#include "characters.h"
#include "osdkit/mock/matchers.h"
#include "screen_matcher.h"
#include "screen_report.h"

namespace osdkit::mock {
namespace {

namespace kit = internal::kit;
using kit::Describe;

constexpr std::size_t kMostLossesShown = 10;

void PrintLosses(const TestDevice& osd, std::ostream& out) {
  absl::Span<const Loss> losses = osd.losses();
  out << (losses.empty() ? "which lost nothing:" : "which lost:");
  kit::CellSet marked;
  for (const Loss& loss : losses.subspan(0, kMostLossesShown)) {
    out << "\n" << loss;
    marked.insert(loss.cells.begin(), loss.cells.end());
  }
  if (losses.size() > kMostLossesShown) {
    out << "\nand " << losses.size() - kMostLossesShown << " more";
  }
  kit::PrintScreen(osd.shown(), marked, out);
}

}  // namespace

ScreenMatcher NothingLost() {
  return kit::MakeMatcher("has lost nothing", "has lost something",
                          [](const TestDevice& osd, std::ostream* out) {
                            if (out != nullptr) PrintLosses(osd, *out);
                            return osd.losses().empty();
                          });
}

ScreenMatcher Lost(LossKind kind) {
  return kit::MakeMatcher(
      Describe("has a loss of the kind \"", kind, "\""),
      Describe("has no loss of the kind \"", kind, "\""),
      [kind](const TestDevice& osd, std::ostream* out) {
        if (out != nullptr) PrintLosses(osd, *out);
        const absl::Span<const Loss> losses = osd.losses();
        return std::any_of(losses.begin(), losses.end(),
                           [&](const Loss& loss) { return loss.kind == kind; });
      });
}

}  // namespace osdkit::mock
