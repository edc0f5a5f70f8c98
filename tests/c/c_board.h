// A chip model behind an osdkit_port, with a device's storage. It complains to
// the wire of a function that is called out of turn.

#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <utility>

#include "osdkit_c.h"
#include "wire.h"

namespace osdkit::test {

enum class PortKind : std::uint8_t { kBlocking, kDma };

class CBoard {
 public:
  CBoard(std::string_view chip, PortKind kind,
         const sim::ModelOptions& options = {})
      : wire(sim::MakeModel(chip, options).value()) {
    port.context = this;
    port.now_us = [](void* self) { return Of(self).Now(); };
    port.delay_us = [](void* self, std::uint32_t us) { Of(self).Wait(us); };
    port.select = [](void* self, bool low) { Of(self).Select(low); };
    port.lock = [](void* self) { return Of(self).Lock(); };
    port.unlock = [](void* self) { Of(self).Unlock(); };
    port.configure = [](void* self, std::uint32_t hz) {
      Of(self).sclk = {hz};
      return true;
    };
    if (kind == PortKind::kBlocking) {
      port.transfer = [](void* self, auto... transfer) {
        return Of(self).Exchange({transfer...});
      };
    } else {
      port.start_transfer = [](void* self, auto... transfer) {
        return Of(self).Start({transfer...});
      };
      port.stop_transfer = [](void* self) { Of(self).running_.reset(); };
    }
  }

  osdkit_status Create(const osdkit_chip& chip) {
    return osdkit_create(&storage, sizeof storage, &chip, &port, sizeof port,
                         &osd);
  }
  osdkit_status Detect() {
    return osdkit_detect(&storage, sizeof storage, &port, sizeof port, &osd);
  }

  // Transfers in the background only run here.
  void Wait(std::uint32_t us) {
    const sim::Time end = wire.time() + Micros(us);
    while (running_ && !interrupts_lost && wire.time() < end) {
      const bool sent = Exchange(*std::exchange(running_, std::nullopt));
      osdkit_transfer_done(&storage, sent);
    }
    wire.Advance(end - wire.time());
  }

  bool locked() const { return locked_; }

  Wire wire;
  osdkit_port port = {};
  osdkit_storage storage = {};
  osdkit_device* osd = nullptr;
  Hertz sclk = Megahertz(10);
  bool taken_by_another = false;
  bool broken = false;
  bool interrupts_lost = false;
  std::size_t longest_transfer = 0;
  int reads = 0;

 private:
  struct Transfer {
    const std::uint8_t* tx;
    std::uint8_t* rx;
    std::size_t size;
  };

  static CBoard& Of(void* self) { return *static_cast<CBoard*>(self); }

  std::uint32_t Now() {
    // So that a spin on it ends.
    if (port.delay_us == nullptr) wire.Advance(Nanos(100));
    return wire.Now().micros;
  }

  void Select(bool selected) {
    if (port.lock != nullptr && !locked_) wire.Complain("selected unlocked");
    wire.SetSelected(selected);
    if (!selected) wire.Advance(Nanos(200));
  }

  bool Lock() {
    if (locked_) wire.Complain("locked twice");
    locked_ = !taken_by_another;
    // As the port's last user left it.
    sclk = Megahertz(40);
    return locked_;
  }

  void Unlock() {
    if (!locked_ || wire.selected()) wire.Complain("unlocked out of turn");
    locked_ = false;
  }

  bool Exchange(Transfer transfer) {
    if (broken) return false;
    longest_transfer = std::max(longest_transfer, transfer.size);
    reads += transfer.rx != nullptr ? 1 : 0;
    for (std::size_t i = 0; i < transfer.size; ++i) {
      const std::uint8_t miso = wire.Exchange(transfer.tx[i], sclk);
      if (transfer.rx != nullptr) transfer.rx[i] = miso;
    }
    return true;
  }

  osdkit_transfer Start(Transfer transfer) {
    if (running_) wire.Complain("two transfers at once");
    if (transfer.size == 1) {
      return Exchange(transfer) ? OSDKIT_TRANSFER_DONE : OSDKIT_TRANSFER_FAILED;
    }
    running_ = transfer;
    return OSDKIT_TRANSFER_RUNNING;
  }

  std::optional<Transfer> running_;
  bool locked_ = false;
};

}  // namespace osdkit::test
