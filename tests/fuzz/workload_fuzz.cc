#include "fuzz.h"
#include "osdkit/workloads/expectation.h"
#include "osdkit/workloads/workload.h"

// Both readers refuse with the file's name, and frames cover every change once.
OSDKIT_FUZZ_TARGET(workload, input) {
  namespace workloads = osdkit::workloads;
  const auto expectation = workloads::ParseExpectation("name", input);
  OSDKIT_FUZZ_CHECK(expectation.ok() ||
                    expectation.status().message().find("name:") == 0);

  const auto workload = workloads::ParseWorkload("name", input);
  if (!workload.ok()) {
    OSDKIT_FUZZ_CHECK(workload.status().message().find("name:") == 0);
    return;
  }
  std::size_t changes = 0;
  for (int frame = 0; frame < workload->frames(); ++frame) {
    changes += workload->Frame(frame).size();
  }
  OSDKIT_FUZZ_CHECK(workload->frames() > 0);
  OSDKIT_FUZZ_CHECK(changes == workload->changes.size());
}
