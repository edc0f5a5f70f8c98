// A board with no chip on it, for programs that link only firmware libraries.

#pragma once

#include <algorithm>

#include "osdkit/at7456e.h"

class UnpluggedBoard final : public osdkit::Bus, public osdkit::Clock {
 public:
  osdkit::BusProfile profile() const override { return {}; }
  osdkit::Status Start(const osdkit::Batch& batch) override {
    for (const osdkit::Burst& burst : batch.bursts) {
      if (burst.rx != nullptr) std::fill_n(burst.rx, burst.tx.size(), 0);
    }
    return {};
  }

  osdkit::Instant Now() override { return now_; }
  void Sleep(osdkit::Micros length) override { now_ = now_ + length; }

 private:
  osdkit::Instant now_;
};

inline bool DriverMissesTheChip() {
  UnpluggedBoard board;
  osdkit::At7456e osd(board, board);
  return osd.Init() == osdkit::Cause::kNoChip;
}
