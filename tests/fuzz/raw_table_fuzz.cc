// Any text as a table of raw channels, with and without the options.

#include "fuzz.h"
#include "ordered_listener.h"

OSDKIT_FUZZ_TARGET(raw_table, input) {
  osdkit::fuzz::CheckReading("fuzz.csv", input, {});
  osdkit::fuzz::CheckReading("fuzz.csv", input,
                             {.sclk = "D1", .sample_rate = 24e6});
}
