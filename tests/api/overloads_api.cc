// The forms of release 1.1's calls that no other file here uses. Only ever add
// to this file; see promise.h.

#include <chrono>
#include <vector>

#include "osdkit/function_clock.h"
#include "osdkit/install.h"
#include "osdkit/mock/mock_facets.h"
#include "osdkit/mock/mock_ports.h"
#include "osdkit/ms6469.h"
#include "osdkit/sim/sim_clock.h"
#include "promise.h"

#ifdef __linux__
#include "osdkit/monotonic_clock.h"
#endif

namespace api {

using namespace osdkit;  // NOLINT(google-build-using-namespace)

// Not a call, which would still compile, and wrap, if an override hid the
// overload.
template <typename AnyClock>
concept SleepsForAnyLength = requires {
  static_cast<void (AnyClock::*)(std::chrono::hours)>(&AnyClock::Sleep);
};
static_assert(SleepsForAnyLength<Clock> && SleepsForAnyLength<FunctionClock> &&
              SleepsForAnyLength<sim::SimClock> &&
              SleepsForAnyLength<mock::MockClock>);
#ifdef __linux__
static_assert(SleepsForAnyLength<MonotonicClock>);
#endif

void InstallTemporaries(OsdDevice& osd, const InstallOptions& options) {
  Is<Status>(
      InstallFont(osd, Font({kTransparentGlyph}, Glyph{1}), options),
      InstallFont(osd, Font(std::vector<GlyphBitmap>(1), Glyph{1}), options));
}

void DrawFrames(Ms6469& osd) {
  Is<DrawResult>(osd.Clear());
  osd.Present();
}

void ExpectALastingInstall(mock::MockGlyphMemory& memory, const Font& font) {
  EXPECT_CALL(memory, BeginLastingInstall(font));
}

}  // namespace api
