#pragma once

#include <chrono>
#include <optional>
#include <string_view>

#include "osdkit/bitbang_bus.h"
#include "osdkit/pins.h"
#include "wire.h"

namespace osdkit::test {

// A 7456's four serial pins, which switch in no time at all. Each edge is held
// to the datasheet's serial timing, and each broken figure is a complaint that
// starts with its symbol.
class FakePins final : private InputPin {
 public:
  explicit FakePins(Wire& wire);
  FakePins(const FakePins&) = delete;
  FakePins& operator=(const FakePins&) = delete;
  ~FakePins();

  BitBangPins pins(bool with_miso);

  // For BitBangOptions::delay: passes time on the newest FakePins' wire.
  static void Delay(Nanos length);

  void FailMosiAfterBytes(int count) { mosi_.FailAfter(8 * count); }

 private:
  class Pin final : public OutputPin {
   public:
    Pin(FakePins& owner, void (FakePins::*on_edge)(), Level level)
        : owner_(owner), on_edge_(on_edge), level_(level) {}

    Status Set(Level level) override;
    void FailAfter(int sets) { sets_to_failure_ = sets; }
    bool high() const { return level_ == Level::kHigh; }
    sim::Time changed() const { return changed_; }

   private:
    FakePins& owner_;
    void (FakePins::*on_edge_)();
    Level level_;
    sim::Time changed_ = -std::chrono::seconds(1);
    std::optional<int> sets_to_failure_;
  };

  Level Get() override;

  // While these run, the pin's changed() is still its edge before.
  void OnCs();
  void OnSclk();
  void OnMosi();
  void OnRise();
  void OnFall();
  void Require(std::string_view symbol, sim::Time since, sim::Time least);

  Wire& wire_;
  Pin cs_;
  Pin sclk_;
  Pin mosi_;
  sim::Time last_rise_ = -std::chrono::seconds(1);
  WireByte byte_;
  int bits_ = 0;
};

}  // namespace osdkit::test
