#include <string>

#include "fuzz.h"
#include "osdkit/internal/golden_file.h"
#include "osdkit/internal/host_text.h"

namespace kit = osdkit::internal::kit;

// A file is refused in printable words, or says the same once written again.
OSDKIT_FUZZ_TARGET(golden, input) {
  const auto screen = kit::ParseGolden("golden", input);
  if (!screen.ok()) {
    const std::string message(screen.status().message());
    OSDKIT_FUZZ_CHECK(message.starts_with("golden:"));
    OSDKIT_FUZZ_CHECK(osdkit::internal::EscapeForTerminal(message) == message);
    return;
  }
  const auto again = kit::ParseGolden("again", kit::FormatGolden(*screen));
  OSDKIT_FUZZ_CHECK(again.ok() && *again == *screen);
}
