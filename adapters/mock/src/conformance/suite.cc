#include "characters.h"
#include "chips.h"
#include "osdkit/internal/conformance_checks.h"
#include "osdkit/mock/conformance.h"
#include "register_function.h"

namespace osdkit::internal::kit {

std::vector<Check> AllChecks() {
  std::vector<Check> all;
  for (const auto list :
       {StartChecks, DrawingChecks, BadInputChecks, StepChecks, SettingsChecks,
        FacetChecks, SchedulingChecks}) {
    for (const Check& check : list()) all.push_back(check);
  }
  return all;
}

}  // namespace osdkit::internal::kit

namespace osdkit::mock {

bool RegisterConformanceSuite(std::string_view name,
                              const RigFactory& make_rig) {
  namespace kit = internal::kit;
  for (const kit::Check& check : kit::AllChecks()) {
    for (const auto video : {VideoStandard::kPal, VideoStandard::kNtsc}) {
      kit::RegisterFunction(
          std::string(name),
          kit::Describe(check.name, "/", kit::VideoName(video)), __FILE__,
          __LINE__, [=] {
            TestDevice osd(make_rig(),
                           {.video = video, .initialized = check.initialized});
            check.run(osd);
          });
    }
  }
  return true;
}

}  // namespace osdkit::mock
