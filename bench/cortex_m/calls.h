// The drawing calls that the host has ordered for a frame.

#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <utility>

#include "absl/types/span.h"
#include "count_frames.h"
#include "osdkit/cell.h"
#include "osdkit/layout.h"
#include "qemu/host_link.h"

namespace osdkit::bench {

// Where and how a call draws, as an application would have it ready.
struct Look {
  Look() = default;
  explicit Look(Order order)
      : place(order.row, order.col),
        style{order.blink != 0, order.invert != 0, order.grey_background != 0} {
  }

  Place place;
  Style style;
};

// The queued calls of Print() or of Put().
template <typename View, typename Base = Look>
class Calls {
 public:
  struct Call : Base {
    View cells;
  };

  void Receive(Order order) {
    auto& cells = cells_[size_];
    constexpr std::size_t kInWord = sizeof(std::uint32_t) / sizeof cells[0];
    for (std::size_t at = 0; at < order.length; at += kInWord) {
      const std::uint32_t word = Ask(board::Operation::kInput);
      std::memcpy(&cells[at], &word, sizeof word);
    }
    cells[order.length] = {};
    calls_[size_++] = {Base(order), {cells.data(), order.length}};
  }

  absl::Span<const Call> Take() {
    return {calls_.data(), std::exchange(size_, 0)};
  }

 private:
  std::array<Call, kMostCalls> calls_;
  std::array<std::array<typename View::value_type, 32>, kMostCalls> cells_;
  std::size_t size_ = 0;
};

// For a program that only prints: queues the host's calls, and has each frame
// counted, with whether it starts with a clear.
template <typename Prints>
[[noreturn]] void TakePrintOrders(Prints& prints, void (*count_frame)(bool)) {
  for (bool clears = false;;) {
    const auto order = std::bit_cast<Order>(Ask(board::Operation::kInput));
    if (order.action == Action::kPrint) {
      prints.Receive(order);
    } else if (order.action == Action::kClear) {
      clears = true;
    } else {
      count_frame(std::exchange(clears, false));
    }
  }
}

}  // namespace osdkit::bench
