#include "optimum.h"

#include <algorithm>
#include <compare>
#include <cstddef>
#include <map>
#include <utility>
#include <vector>

namespace osdkit::bench {
namespace {

using Time = std::chrono::nanoseconds;

constexpr int kPageSize = 256;
constexpr int kEndOfRun = 255;
constexpr int kUnknown = -1;
// DMAH[1], which selects the attribute byte.
constexpr int kAttributeByte = 2;
// A value of DMM that differs from every ModeFor().
constexpr int kEightBitMode = 8;

int ModeFor(Style style) {
  return (style.blink ? 1 : 0) + (style.invert ? 2 : 0) +
         (style.grey_background ? 4 : 0);
}

// All that the cost of the next write depends on.
struct State {
  int dmah = kUnknown;
  int dmm = ModeFor({});
  bool selected = false;

  friend auto operator<=>(const State&, const State&) = default;
};

// The least time in which each state can be reached.
class Frontier {
 public:
  void Offer(State state, Time time) {
    Time& best = times_.try_emplace(state, time).first->second;
    best = std::min(best, time);
  }

  auto begin() const { return times_.begin(); }
  auto end() const { return times_.end(); }

 private:
  std::map<State, Time> times_;
};

// Shortest paths through one frame. Node N is "the first N changes are sent".
class FrameSearch {
 public:
  FrameSearch(const Screen& before, const Screen& after, BusCosts costs,
              Dialect dialect)
      : before_(before), after_(after), costs_(costs), dialect_(dialect) {
    for (int address = 0; address < kRows * kCols; ++address) {
      if (before[address] != after[address]) changes_.push_back(address);
    }
    nodes_.resize(changes_.size() + 1);
  }

  Frontier Run(const Frontier& start) {
    for (const auto& [state, time] : start) {
      nodes_[0].Offer({state.dmah, state.dmm, false}, time);
    }
    for (std::size_t node = 0; node < changes_.size(); ++node) {
      Time addressed = Time::max();
      for (const auto& [state, reached] : nodes_[node]) {
        const Time time = state.selected ? reached : reached + costs_.select;
        OfferSixteenBitWrite(node, state, time);
        OfferEightBitWrites(node, state, time);
        addressed = std::min(addressed,
                             time + SetDmah(state.dmah, Page(node)) + Write());
      }
      OfferRuns(node, addressed);
    }
    return std::move(nodes_.back());
  }

 private:
  int Page(std::size_t node) const { return changes_[node] / kPageSize; }
  bool lean() const { return dialect_ == Dialect::kLean; }

  // A register's address and its value.
  Time Write() const { return 2 * costs_.byte; }
  Time SetDmm(int from, int to) const { return from == to ? Time() : Write(); }
  Time SetDmah(int from, int to) const {
    return lean() && from == to ? Time() : Write();
  }

  void OfferSixteenBitWrite(std::size_t node, State state, Time time) {
    const Cell cell = after_[changes_[node]];
    if (CodeOf(cell.glyph) >= kPageSize) return;
    const int mode = ModeFor(cell.style);
    time += SetDmm(state.dmm, mode) + SetDmah(state.dmah, Page(node));
    nodes_[node + 1].Offer({Page(node), mode, true}, time + 2 * Write());
  }

  // Writes only those of the cell's two bytes that changed.
  void OfferEightBitWrites(std::size_t node, State state, Time time) {
    const Cell from = before_[changes_[node]];
    const Cell to = after_[changes_[node]];
    const bool glyph_byte =
        CodeOf(from.glyph) % kPageSize != CodeOf(to.glyph) % kPageSize;
    const bool attribute_byte =
        from.style != to.style ||
        CodeOf(from.glyph) / kPageSize != CodeOf(to.glyph) / kPageSize;

    time += SetDmm(state.dmm, kEightBitMode);
    const auto write_byte = [&](int dmah, bool needs_dmal) {
      time += SetDmah(state.dmah, dmah) + (needs_dmal ? 2 : 1) * Write();
      state.dmah = dmah;
    };
    if (glyph_byte) write_byte(Page(node), true);
    if (attribute_byte) {
      write_byte(Page(node) + kAttributeByte, !(glyph_byte && lean()));
    }
    nodes_[node + 1].Offer({state.dmah, kEightBitMode, true}, time);
  }

  // Every run that starts at this change, through unchanged cells too.
  void OfferRuns(std::size_t node, Time addressed) {
    const int first = changes_[node];
    const int page = Page(node);
    const Style style = after_[first].style;
    const Time started = addressed + Write();
    for (int last = first; node < changes_.size(); ++last) {
      const Cell cell = after_[last];
      if (cell.style != style || CodeOf(cell.glyph) >= kEndOfRun) return;
      if (last != changes_[node]) continue;
      ++node;
      // Nothing proves what DMAH holds once a run has carried into it.
      const int dmah = (last + 1) / kPageSize == page ? page : kUnknown;
      const int with_end_mark = last - first + 2;
      nodes_[node].Offer(
          {dmah, ModeFor(style), false},
          started + with_end_mark * (costs_.byte + costs_.select));
      nodes_[node].Offer({dmah, ModeFor(style), true},
                         started + (with_end_mark + 1) * Write());
    }
  }

  const Screen& before_;
  const Screen& after_;
  BusCosts costs_;
  Dialect dialect_;
  std::vector<int> changes_;
  std::vector<Frontier> nodes_;
};

}  // namespace

Time OptimumBusTime(absl::Span<const Screen> screens, BusCosts costs,
                    Dialect dialect) {
  Frontier frontier;
  frontier.Offer({}, Time());
  for (std::size_t i = 1; i < screens.size(); ++i) {
    frontier =
        FrameSearch(screens[i - 1], screens[i], costs, dialect).Run(frontier);
  }
  Time best = Time::max();
  for (const auto& [state, time] : frontier) best = std::min(best, time);
  return best;
}

}  // namespace osdkit::bench
