#pragma once

#include <memory>
#include <ostream>
#include <string_view>
#include <vector>

#include "osdkit/bus.h"
#include "osdkit/clock.h"
#include "osdkit/status.h"
#include "wire.h"

namespace osdkit::test {

// An adapter, on a fake of whatever it is made for, with a Wire at the far end.
class Rig {
 public:
  virtual ~Rig() = default;

  virtual Bus& bus() = 0;
  virtual Clock& clock() = 0;
  // Makes the next batch fail; false where the platform reports no errors.
  virtual bool FailNextBatch() = 0;
  // Whether the adapter keeps other devices off the port.
  virtual bool HoldsPort() const = 0;
};

struct Adapter {
  std::string_view name;
  std::unique_ptr<Rig> (*make)(Wire& wire, bool can_read);
};

inline std::ostream& operator<<(std::ostream& out, const Adapter& adapter) {
  return out << adapter.name;
}

std::vector<Adapter> AllAdapters();

// Starts a batch and polls it to its end, or for ten seconds.
Status Send(Bus& bus, Clock& clock, const Batch& batch);

}  // namespace osdkit::test
