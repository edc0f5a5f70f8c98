#pragma once

#include <vector>

#include "osdkit/mock/test_device.h"

namespace osdkit::internal::kit {

// One test of the conformance suite.
struct Check {
  const char* name = "";
  void (*run)(mock::TestDevice& osd) = nullptr;
  // Whether `run` gets a device on which Init() has been called.
  bool initialized = true;
};

std::vector<Check> StartChecks();
std::vector<Check> DrawingChecks();
std::vector<Check> BadInputChecks();
std::vector<Check> StepChecks();
std::vector<Check> SettingsChecks();
std::vector<Check> FacetChecks();
std::vector<Check> SchedulingChecks();

// All of the above.
std::vector<Check> AllChecks();

}  // namespace osdkit::internal::kit
