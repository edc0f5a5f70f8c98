// A sigrok session of any metadata and samples, which a form feed separates.
// They are zipped here, as mutations of an archive seldom pass its checksums.

#include <algorithm>
#include <string>

#include "fuzz.h"
#include "ordered_listener.h"
#include "zipped.h"

OSDKIT_FUZZ_TARGET(session, input) {
  const size_t end = std::min(input.find('\f'), input.size());
  const std::string samples(input.substr(std::min(end + 1, input.size())));
  const size_t cut = samples.size() / 3;
  osdkit::fuzz::CheckReading(
      "fuzz.sr",
      osdkit::captures::Zipped({{"version", "2"},
                                {"metadata", std::string(input.substr(0, end))},
                                {"logic-1-1", samples.substr(0, cut)},
                                {"logic-1-2", samples.substr(cut)}}),
      {});
}
