#include "characters.h"
#include "chips.h"
#include "osdkit/internal/conformance_checks.h"
#include "osdkit/mock/conformance.h"
#include "register_function.h"

namespace osdkit::internal::kit {

std::vector<Check> AllChecks() {
  std::vector<Check> all;
  for (const auto list : {StartChecks, DrawingChecks, BadInputChecks,
                          StepChecks, SettingsChecks, FacetChecks}) {
    for (const Check& check : list()) all.push_back(check);
  }
  return all;
}

namespace {

bool Register(const std::vector<Check>& checks, std::string_view name,
              const mock::RigFactory& make_rig) {
  for (const Check& check : checks) {
    for (const auto video : {VideoStandard::kPal, VideoStandard::kNtsc}) {
      RegisterFunction(
          std::string(name), Describe(check.name, "/", VideoName(video)),
          __FILE__, __LINE__, [=] {
            mock::TestDevice osd(
                make_rig(), {.video = video, .initialized = check.initialized});
            check.run(osd);
          });
    }
  }
  return true;
}

}  // namespace
}  // namespace osdkit::internal::kit

namespace osdkit::mock {

namespace kit = internal::kit;

bool RegisterConformanceSuite(std::string_view name,
                              const RigFactory& make_rig) {
  return kit::Register(kit::AllChecks(), name, make_rig);
}

bool RegisterSchedulingSuite(std::string_view name,
                             const RigFactory& make_rig) {
  return kit::Register(kit::SchedulingChecks(), name, make_rig);
}

}  // namespace osdkit::mock
