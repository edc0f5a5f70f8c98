#include "activity.h"

#include <algorithm>
#include <array>
#include <tuple>
#include <utility>

namespace osdkit::captures {
namespace {

using Snapshots = absl::Span<const Snapshot>;

// Bounds the work on a capture in which everything looks like a bus.
constexpr size_t kMostFramings = 32;

// How well one wire, taken as chip select, frames bytes of another's edges.
struct Framing {
  // Any line may frame one byte by luck.
  bool IsPlausible() const {
    return whole > 0 && whole >= 3 * broken &&
           (edges > 8 || edges_outside <= edges);
  }
  // Of two clocks that fit, the one that rests between selects is the bus's.
  // Of two selects, the first to fall: the other is the chip driving MISO.
  auto Rank() const {
    return std::tuple(whole - broken, edges_outside < edges / 4, edges, lead);
  }

  Wire cs = 0;
  Wire sclk = 0;
  // Selects with a whole number of bytes, and with bits left over.
  int whole = 0;
  int broken = 0;
  int edges = 0;
  int edges_outside = 0;
  // The snapshots from each fall of chip select to the first edge.
  size_t lead = 0;
};

std::array<Framing, kMostWatchedWires> Frame(Snapshots snapshots, Wire cs,
                                             WireSet clocks) {
  std::array<Framing, kMostWatchedWires> framings = {};
  std::array<int, kMostWatchedWires> bits = {};
  // A select that the capture cuts may have any number of bits.
  bool is_cut = snapshots.front().low[cs];
  size_t start = 0;
  const auto end_select = [&](Wire sclk) {
    const int count = std::exchange(bits[sclk], 0);
    framings[sclk].edges += count;
    if (count % 8 != 0 && !is_cut) ++framings[sclk].broken;
    if (count % 8 == 0 && count != 0) ++framings[sclk].whole;
  };
  for (size_t i = 1; i < snapshots.size(); ++i) {
    const Snapshot& before = snapshots[i - 1];
    const Snapshot& now = snapshots[i];
    if (!before.low[cs]) start = i;
    ForEachWire(before.low & now.high & clocks, [&](Wire sclk) {
      if (bits[sclk] == 0) framings[sclk].lead += i - start;
      const bool counts = now.low[cs] || bits[sclk] % 8 == 7;
      ++(counts ? bits[sclk] : framings[sclk].edges_outside);
    });
    if (before.low[cs] && !now.low[cs]) {
      ForEachWire(clocks, end_select);
      is_cut = false;
    }
  }
  is_cut = true;
  ForEachWire(clocks, [&](Wire sclk) {
    end_select(sclk);
    framings[sclk].cs = cs;
    framings[sclk].sclk = sclk;
  });
  return framings;
}

// What every wire would carry as data, under one chip select and clock.
class DataLines {
 public:
  DataLines(Snapshots snapshots, const Framing& framing) {
    for (size_t i = 1; i < snapshots.size(); ++i) {
      const Snapshot& now = snapshots[i];
      const WireSet toggled = Toggled(snapshots[i - 1], now);
      const bool rises = toggled[framing.sclk] && now.high[framing.sclk];
      CountChanges(toggled);
      if (rises || toggled[framing.cs]) changed_ = {};
      if (rises && (now.low[framing.cs] || bits_ % 8 == 7)) ShiftIn(now);
      if (!now.low[framing.cs]) bits_ = 0;
    }
  }

  // Those of `wires` that carry bytes, and keep to the clock's pace.
  std::vector<Wire> Among(WireSet wires) const {
    std::vector<Wire> found;
    ForEachWire(wires, [&](Wire wire) {
      if (varied_[wire] != 0 && 4 * unclocked_[wire] <= changes_[wire]) {
        found.push_back(wire);
      }
    });
    return found;
  }

  // Whether it ever changes twice in a byte, as a slow line such as a video
  // sync does not.
  bool IsLively(Wire wire) const { return lively_[wire]; }

  // Whether `wire` speaks only after a 7456's read addresses, 80 and up.
  bool Answers(Wire wire, Wire mosi) const {
    int asked = 0;
    int unasked = 0;
    for (size_t i = 1; i < bytes_.size(); ++i) {
      if (!bytes_[i].varied[wire]) continue;
      ++(bytes_[i - 1].top_bit[mosi] ? asked : unasked);
    }
    return asked > 8 * unasked;
  }

  // A chip has little to say before it has heard a select's first byte, and
  // never more than it is asked.
  bool Leads(Wire wire, Wire other) const {
    return openings_[wire] > 2 * openings_[other] ||
           varied_[wire] > 2 * varied_[other] ||
           (varied_[wire] >= varied_[other] && Answers(other, wire) &&
            !Answers(wire, other));
  }

 private:
  using Counts = std::array<int, kMostWatchedWires>;

  struct Byte {
    WireSet top_bit;
    // The wires whose byte is neither 00 nor FF.
    WireSet varied;
  };

  // A port may change a line for a bit, to idle and back; no more.
  void CountChanges(WireSet toggled) {
    ForEachWire(toggled, [this](Wire wire) { ++changes_[wire]; });
    ForEachWire(toggled & changed_[2],
                [this](Wire wire) { ++unclocked_[wire]; });
    changed_[2] |= toggled & changed_[1];
    changed_[1] |= toggled & changed_[0];
    changed_[0] |= toggled;
  }

  void ShiftIn(const Snapshot& now) {
    if (bits_ % 8 == 0) byte_ = {now.high, {}};
    lively_ |= byte_.varied & ~(byte_.top_bit ^ now.high);
    byte_.varied |= byte_.top_bit ^ now.high;
    if (++bits_ % 8 != 0) return;
    bytes_.push_back(byte_);
    ForEachWire(byte_.varied, [this](Wire wire) {
      ++varied_[wire];
      if (bits_ == 8) ++openings_[wire];
    });
  }

  std::vector<Byte> bytes_;
  Byte byte_;
  int bits_ = 0;
  WireSet lively_;
  // The wires that have changed once, twice and thrice since the last edge.
  std::array<WireSet, 3> changed_ = {};
  Counts changes_ = {};
  Counts unclocked_ = {};
  Counts varied_ = {};
  Counts openings_ = {};
};

class BusFinder {
 public:
  BusFinder(Snapshots snapshots, const Wiring& known, Extent extent)
      : snapshots_(snapshots), known_(known), extent_(extent) {
    for (size_t i = 1; i < snapshots.size(); ++i) {
      free_ |= Toggled(snapshots[i - 1], snapshots[i]);
    }
    ForEachWire(free_, [this](Wire wire) { free_[wire] = !known_.Uses(wire); });
  }

  std::vector<Wiring> Find() const {
    std::vector<Wiring> fits;
    std::optional<Framing> best;
    for (const Framing& framing : Framings()) {
      std::vector<Wiring> more = WithData(framing);
      if (best && !IsRival(framing, *best, fits.front())) {
        // A MOSI that idles high frames each byte of 00, and breaks the others.
        std::erase_if(more, [&](const Wiring& fit) {
          return fit.mosi != best->cs || framing.broken >= best->broken;
        });
      }
      fits.insert(fits.end(), more.begin(), more.end());
      if (!best && !fits.empty()) best = framing;
    }
    return fits;
  }

 private:
  WireSet Candidates(std::optional<Wire> known) const {
    return known ? WireSet().set(*known) : free_;
  }

  // The plausible ones, best first.
  std::vector<Framing> Framings() const {
    if (known_.cs && known_.sclk) return {{*known_.cs, *known_.sclk}};
    std::vector<Framing> found;
    ForEachWire(Candidates(known_.cs), [&](Wire cs) {
      for (const Framing& framing :
           Frame(snapshots_, cs, Candidates(known_.sclk).reset(cs))) {
        if (framing.IsPlausible()) found.push_back(framing);
      }
    });
    std::stable_sort(
        found.begin(), found.end(),
        [](const Framing& a, const Framing& b) { return a.Rank() > b.Rank(); });
    found.resize(std::min(found.size(), kMostFramings));
    return found;
  }

  // A slow line, or a MISO that is low while the chip is selected, frames the
  // same bytes as chip select does. Another device's select frames others.
  bool IsRival(const Framing& other, const Framing& best,
               const Wiring& bus) const {
    if (bus.Uses(other.cs)) return false;
    if (other.sclk != best.sclk) return !bus.Uses(other.sclk);
    // They may differ later, at the first read.
    if (extent_ == Extent::kPart && other.Rank() == best.Rank()) return true;
    int shared = 0;
    for (size_t i = 1; i < snapshots_.size(); ++i) {
      const Snapshot& now = snapshots_[i];
      shared += snapshots_[i - 1].low[best.sclk] && now.high[best.sclk] &&
                now.low[best.cs] && now.low[other.cs];
    }
    return 8 * shared < std::min(best.edges, other.edges);
  }

  std::vector<Wiring> WithData(const Framing& framing) const {
    const DataLines data(snapshots_, framing);
    const WireSet others = ~WireSet().set(framing.cs).set(framing.sclk);
    std::vector<Wire> lines = data.Among(Candidates(known_.mosi) & others);
    const auto is_slow = [&data](Wire wire) { return !data.IsLively(wire); };
    if (!std::all_of(lines.begin(), lines.end(), is_slow))
      std::erase_if(lines, is_slow);
    std::vector<Wiring> fits;
    for (const Wire mosi : lines) {
      const auto leads_it = [&](Wire other) {
        return data.Leads(other, mosi) && !data.Leads(mosi, other);
      };
      if (std::any_of(lines.begin(), lines.end(), leads_it)) continue;
      fits.push_back({framing.cs, framing.sclk, mosi, known_.miso});
      // A wrong MISO would change the verdict on polls, and none is safe.
      std::vector<Wire> answers = data.Among((free_ & others).reset(mosi));
      std::erase_if(answers, [&](Wire wire) {
        return is_slow(wire) || !data.Answers(wire, mosi);
      });
      if (!known_.miso && answers.size() == 1) fits.back().miso = answers[0];
    }
    return fits;
  }

  Snapshots snapshots_;
  Wiring known_;
  Extent extent_;
  // The wires that change, and have no role yet.
  WireSet free_;
};

}  // namespace

std::vector<Wiring> WireByActivity(Snapshots snapshots, const Wiring& known,
                                   Extent extent) {
  if (snapshots.empty()) return {};
  return BusFinder(snapshots, known, extent).Find();
}

}  // namespace osdkit::captures
