#pragma once

#include "osdkit/internal/prologue.inc"

#include <concepts>
#include <string_view>
#include <type_traits>
#include <variant>

#include "osdkit/bus.h"
#include "osdkit/clock.h"
#include "osdkit/device.h"
#include "osdkit/probe.h"
#include "osdkit/traits.h"

namespace osdkit {

// Room for a device of any one of `Chips`, chosen at run time without a heap.
//
//   AnyDevice<At7456e, Dp7456> osd;
//   if (osd.Detect(bus, clock).ok()) status = osd->Init();
//
// Each way of choosing destroys the device held so far, unless it fails, and
// none calls Init(). `bus` and `clock` must outlive the device.
template <DescribedChip... Chips>
class AnyDevice {
 public:
  // What the product can count on, whichever chip is fitted.
  static constexpr Capabilities kCommon = CommonCapabilities<Chips...>();

  // Holds no device.
  AnyDevice() = default;

  // Makes a `Chip` from its constructor's arguments.
  template <typename Chip, typename... Options>
  requires(std::same_as<Chip, Chips> ||
           ...) Chip& Emplace(Bus& bus, Clock& clock,
                              const Options&... options) {
    Chip& device = storage_.template emplace<Chip>(bus, clock, options...);
    device_ = &device;
    return device;
  }

  // Makes the chip whose Capabilities::name this is, with default options.
  // Cause::kInvalidArgument if it is none of `Chips`.
  Status Emplace(std::string_view name, Bus& bus, Clock& clock) {
    const bool found = (EmplaceIf<Chips>(name, bus, clock) || ...);
    if (found) return {};
    return {Cause::kInvalidArgument, "this build has no chip of that name"};
  }

  // Makes the device for whichever 7456 Probe() finds, and waits as that does.
  // A 256-glyph chip gets Dp7456 if that is among `Chips`, as it suits a
  // MAX7456 too. Cause::kWrongChip if none of `Chips` suits. `options` is at
  // most one Options7456, whose `reset_pin` is first set high, after 50 ms
  // more.
  template <typename... Options>
  Status Detect(Bus& bus, Clock& clock, const Options&... options) {
    (ReleaseReset(options, clock), ...);
    const ProbeResult probed = Probe(bus, clock);
    OSDKIT_TRY(probed.status);
    const auto make = [&](std::string_view name) {
      return (EmplaceIf<Chips>(name, bus, clock, options...) || ...);
    };
    const bool made = probed.chip == ProbedChip::kAt7456e
                          ? make("at7456e") || make("dp7456")
                          : make("dp7456") || make("max7456");
    if (made) return {};
    return {Cause::kWrongChip, "this build has no backend for the chip found"};
  }

  // Null while it holds no device; the operators then must not be used.
  OsdDevice* get() const { return device_; }
  OsdDevice* operator->() const { return device_; }
  OsdDevice& operator*() const { return *device_; }
  explicit operator bool() const { return device_ != nullptr; }

 private:
  template <typename Options>
  static void ReleaseReset(const Options& options, Clock& clock) {
    if constexpr (std::derived_from<Options, Options7456>) {
      internal::ReleaseReset(options, clock);
    }
  }

  template <typename Chip, typename... Options>
  bool EmplaceIf(std::string_view name, Bus& bus, Clock& clock,
                 const Options&... options) {
    if constexpr (std::constructible_from<Chip, Bus&, Clock&, Options...>) {
      if (name != CapabilitiesOf<Chip>().name) return false;
      Emplace<Chip>(bus, clock, options...);
      return true;
    }
    return false;
  }

  std::variant<std::monostate, Chips...> storage_;
  OsdDevice* device_ = nullptr;
};

}  // namespace osdkit

#include "osdkit/internal/epilogue.inc"
