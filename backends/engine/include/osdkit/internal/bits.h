// Typed flags and fields, for a chip's registers and commands.

#pragma once

namespace osdkit::internal {

// The base of `Owner`, a word whose bits do not mix with another word's.
template <typename Owner, typename Word>
struct Bits {
  constexpr explicit Bits(unsigned value) : bits(static_cast<Word>(value)) {}

  constexpr bool Has(Owner any) const { return (bits & any.bits) != 0; }
  constexpr Owner With(Owner flags, bool set) const {
    return Owner(set ? bits | flags.bits : bits & ~flags.bits);
  }
  friend constexpr Owner operator|(Owner a, Owner b) {
    return Owner(a.bits | b.bits);
  }
  friend constexpr Owner operator&(Owner a, Owner b) {
    return Owner(a.bits & b.bits);
  }
  friend constexpr bool operator==(Owner a, Owner b) {
    return a.bits == b.bits;
  }

  Word bits;
};

// Several bits of an `Owner` that hold a number.
template <typename Owner>
struct Field {
  unsigned shift;
  unsigned width;

  constexpr int Get(Owner value) const {
    return static_cast<int>((value.bits & mask()) >> shift);
  }
  constexpr Owner Set(Owner value, int number) const {
    return Owner((value.bits & ~mask()) |
                 (static_cast<unsigned>(number) << shift));
  }
  // With every other bit clear.
  constexpr Owner Of(int number) const { return Set(Owner(0), number); }
  constexpr unsigned mask() const { return ((1U << width) - 1) << shift; }
};

}  // namespace osdkit::internal
