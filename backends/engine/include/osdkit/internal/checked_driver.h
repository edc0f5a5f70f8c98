#pragma once

#include <cstdint>

#include "absl/types/span.h"
#include "osdkit/internal/command_driver.h"

namespace osdkit::internal {

// What a Backend adds for a chip that can be read: the health check, which also
// ends each start-up, and starting again until that passes.
class CheckedDriver : public CommandDriver {
 public:
  Status BeginInit() override;
  StepResult Step(Micros budget) override;

 protected:
  using CommandDriver::CommandDriver;
  ~CheckedDriver() = default;

  virtual void SendCheck(Commands& chip) = 0;
  virtual bool IsStarted(absl::Span<const std::uint8_t> answers) = 0;

 private:
  enum class Phase : std::uint8_t {
    // For the next check period, or for a fault.
    kWaiting,
    kStartingUp,
    kChecking,
  };

  void ListCheck(Commands& chip) final { SendCheck(chip); }

  Work PrepareStartUp() final;
  Cause OnStartUpSent() final;
  Work PrepareCheck() final;
  Cause OnCheckSent() final;
  void OnBusError() final;

  bool AddCheck();
  bool HasPassed() { return IsStarted({writer().answers(), check_bytes_}); }

  Phase phase_ = Phase::kWaiting;
  std::uint8_t check_bytes_ = 0;
};

}  // namespace osdkit::internal
