// The board. Only this code knows which chips there are.

#include "board.h"

#include "osdkit/bus.h"
#include "osdkit/clock.h"
#include "osdkit/ms6469.h"
#include "osdkit/status.h"

namespace two_vendors {

osdkit::Status StartOsd(FittedOsd& osd, Strap strap, osdkit::Bus& bus,
                        osdkit::Clock& clock) {
  if (strap == Strap::kMs6469) {  // It would take a probe for commands.
    osd.Emplace<osdkit::Ms6469>(bus, clock);
  } else {
    OSDKIT_TRY(osd.Detect(bus, clock));
  }
  return osd->Init();
}

}  // namespace two_vendors
