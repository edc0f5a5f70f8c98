// After any calls, the buffer holds what ReferenceScreen does, and asks to send
// just what it should.

#include <random>
#include <string>
#include <string_view>
#include <vector>

#include "drawing_only.h"
#include "gtest/gtest.h"
#include "reference_screen.h"

namespace osdkit {
namespace {

using internal::ScreenBuffer;

// Out of order and overlapping, with codes on both sides of the table's limit.
constexpr CharRange kOddRanges[] = {
    {U'°', Glyph{3}},   {'B', Glyph{0x1FF}}, {'A', Glyph{0x7E}, 26},
    {'1', Glyph{0xFF}}, {'a', Glyph{5}},     {'\n', Glyph{6}},
    {'\r', Glyph{7}},   {'0', Glyph{0}, 10}};
constexpr Charset kOddCharset(kOddRanges, Glyph{0x110}, Glyph{0x7F});
constexpr const Charset* kCharsets[] = {&kAsciiCharset, &kFactoryCharset,
                                        &kMs6469Charset, &kOddCharset};

struct Piece {
  char32_t character;
  std::string_view utf8;
};
constexpr Piece kUsualPieces[] = {{'A', "A"}, {'B', "B"}, {'0', "0"},
                                  {'1', "1"}, {' ', " "}, {'a', "a"}};
constexpr Piece kOddPieces[] = {{'~', "~"},
                                {'z', "z"},
                                {'\n', "\n"},
                                {'\r', "\r"},
                                {'\t', "\t"},
                                {0x7F, "\x7F"},
                                {0, {"\0", 1}},
                                {U'é', "é"},
                                {U'°', "°"},
                                {U'電', "電"},
                                {U'\u0301', "\u0301"},
                                {ReferenceScreen::kBroken, "\xFF"},
                                {ReferenceScreen::kBroken, "\xC3"}};

struct Memory {
  Memory(const Capabilities& chip, bool sent_copy, int offset)
      : size(chip.pal_grid.rows * chip.pal_grid.cols),
        cells(offset + (sent_copy ? 2 : 1) * size),
        changed(internal::FlagWordsFor(size)),
        used(cells.data() + offset, cells.size() - offset),
        buffer(sent_copy
                   ? ScreenBuffer::WithSentCopy(used, changed.data(),
                                                chip.factory_charset->blank())
                   : ScreenBuffer(used, changed.data(),
                                  chip.factory_charset->blank())) {}

  int size;
  std::vector<internal::PackedCell> cells;
  std::vector<internal::FlagWord> changed;
  absl::Span<internal::PackedCell> used;
  ScreenBuffer buffer;
};

class BareDevice final : private Memory, public DrawingOnly {
 public:
  // The cells start `offset` cells into a word.
  BareDevice(const Capabilities& chip, bool sent_copy, int offset)
      : Memory(chip, sent_copy, offset), DrawingOnly(chip, buffer) {
    mutable_health().state = ChipState::kRunning;
    screen().MarkChanged(0, screen().size());
  }
};

// Makes the same random calls on a device and on the reference.
class Comparison {
 public:
  Comparison(unsigned seed, bool sent_copy)
      : random_(seed),
        sent_copy_(sent_copy),
        chip_(PickChip()),
        osd_(chip_, sent_copy, Below(4)),
        reference_(chip_) {}

  void Act() {
    const int action = Below(40);
    if (action < 24) return Draw();
    if (action < 28) {
      reference_.Clear();
      EXPECT_TRUE(osd_.Clear().ok());
    } else if (action < 32) {
      reference_.Present();
      osd_.Present();
    } else if (action < 37) {
      Send(OneIn(3) ? Below(Size()) : 0);
    } else if (action < 38) {
      Lose();
    } else {
      Reconfigure();
    }
  }

  void Check() {
    const ScreenBuffer& screen = osd_.screen();
    bool any = false;
    for (int index = 0; index < Size(); ++index) {
      const ReferenceScreen::Slot& slot = reference_.slots[index];
      ASSERT_TRUE(screen.at(index) == slot.drawn) << "cell " << index;
      const bool due = slot.sent != slot.drawn || (slot.touched && !sent_copy_);
      ASSERT_EQ(screen.NextChanged(index) == index, due) << "cell " << index;
      ASSERT_EQ(FlagsOf(index) != 0, due) << "cell " << index;
      ASSERT_EQ(~FlagsOf(index) & BytesDue(slot), 0U) << "cell " << index;
      any = any || due;
    }
    ASSERT_EQ(screen.changed(), any);
  }

 private:
  struct Call {
    Place place;
    Style style;
    bool prints;
    std::vector<Piece> text = {};
    std::vector<Glyph> glyphs = {};
  };

  int Below(int limit) { return static_cast<int>(random_() % limit); }
  bool OneIn(int count) { return Below(count) == 0; }
  template <typename Choices>
  auto Any(const Choices& choices) {
    return choices[Below(static_cast<int>(std::size(choices)))];
  }
  int Size() const { return chip_.pal_grid.rows * chip_.pal_grid.cols; }

  unsigned FlagsOf(int index) {
    return osd_.screen().cells()[index] & internal::kChangedBits;
  }
  static unsigned BytesDue(const ReferenceScreen::Slot& slot) {
    if (!slot.sent) return internal::kChangedBits;
    const int was = CodeOf(slot.sent->glyph);
    const int is = CodeOf(slot.drawn.glyph);
    const bool attributes =
        was / 256 != is / 256 || slot.sent->style != slot.drawn.style;
    return (was % 256 != is % 256 ? internal::kGlyphChangedBit : 0) |
           (attributes ? internal::kAttributesChangedBit : 0);
  }

  Capabilities PickChip() {
    const Grid grid = {1 + Below(5), 1 + Below(40)};
    return {.pal_grid = grid,
            .glyphs = 512,
            .reserved_glyphs = Below(2),
            .features = OneIn(2) ? Features{Feature::kBlink}
                                 : Features{Feature::kBlink, Feature::kInvert,
                                            Feature::kGreyBackground},
            .factory_charset = kCharsets[Below(3)]};
  }

  Place PickPlace() {
    const Grid grid = reference_.grid;
    const Place place = OneIn(2) ? Place(Below(grid.rows), Below(grid.cols))
                                 : Place(static_cast<Vertical>(Below(3)),
                                         static_cast<Horizontal>(Below(3)));
    const Place moved =
        OneIn(4) ? place.Down(Below(3) - 1).Right(Below(7) - 3) : place;
    return OneIn(4) ? moved.Aligned(static_cast<Horizontal>(Below(3))) : moved;
  }

  void Grow(Call& call) {
    constexpr int kCodes[] = {0, 1, ' ', 'A', 'A', 0xFF, 0x141};
    constexpr int kDoubtfulCodes[] = {0x1FF, 0x200, 0x241, 0x4041, 0xFFFF};
    call.text.push_back(OneIn(10) ? Any(kOddPieces) : Any(kUsualPieces));
    call.glyphs.push_back(Glyph() +
                          (OneIn(20) ? Any(kDoubtfulCodes) : Any(kCodes)));
  }

  // As in an application, most calls are an earlier one, or start as it did.
  Call PickCall() {
    if (calls_.empty() || OneIn(6)) {
      calls_.push_back(
          {PickPlace(), {OneIn(6), OneIn(8), OneIn(8)}, !OneIn(3)});
      for (int size = Below(OneIn(8) ? 45 : 6); size > 0; --size) {
        Grow(calls_.back());
      }
    }
    Call call = Any(calls_);
    if (OneIn(3) && !call.text.empty()) {
      call.text.pop_back();
      call.glyphs.pop_back();
      Grow(call);
    }
    return call;
  }

  void Draw() {
    const auto [place, style, prints, text, glyphs] = PickCall();
    std::u32string characters;
    std::string utf8;
    for (const Piece& piece : text) {
      characters += piece.character;
      utf8 += piece.utf8;
    }
    const DrawResult got = prints ? osd_.Print(place, utf8, style)
                                  : osd_.Put(place, glyphs, style);
    const DrawResult wanted = prints
                                  ? reference_.Print(place, characters, style)
                                  : reference_.Put(place, glyphs, style);
    EXPECT_TRUE(got == wanted) << Name(got.status.cause()) << " for \"" << utf8
                               << "\", not " << Name(wanted.status.cause());
  }

  void Send(int first) {
    ScreenBuffer& screen = osd_.screen();
    for (int index = screen.NextChanged(first); index < Size();
         index = screen.NextChanged(index)) {
      screen.MarkSent(index);
    }
    for (int index = first; index < Size(); ++index) {
      ReferenceScreen::Slot& slot = reference_.slots[index];
      slot.sent = slot.drawn;
      slot.touched = false;
    }
  }

  // A batch fails, or the chip is cleared.
  void Lose() {
    if (OneIn(2)) {
      const int first = Below(Size());
      osd_.screen().MarkChanged(first, Size());
      for (int i = first; i < Size(); ++i) reference_.slots[i].sent.reset();
      return;
    }
    const Cell filled = {OneIn(2) ? osd_.charset().blank() : Glyph{1}};
    osd_.screen().MarkChipFilled(filled.glyph);
    for (ReferenceScreen::Slot& slot : reference_.slots) {
      slot.sent = slot.drawn == filled ? std::optional(filled) : std::nullopt;
      slot.touched = false;
    }
  }

  void Reconfigure() {
    const Charset& charset = *Any(kCharsets);
    if (OneIn(2) && osd_.SetCharset(charset).ok()) {
      reference_.SetCharset(charset);
    } else if (OneIn(2)) {
      reference_.strict = OneIn(2);
      osd_.SetStrictness(reference_.strict ? Strictness::kStrict
                                           : Strictness::kBestEffort);
    } else {
      const Grid whole = chip_.pal_grid;
      reference_.grid = {1 + Below(whole.rows),
                         OneIn(2) ? whole.cols : 1 + Below(whole.cols),
                         OneIn(2) ? 0U : Below(32)};
      osd_.SetGrid(reference_.grid);
    }
  }

  std::mt19937 random_;
  bool sent_copy_;
  Capabilities chip_;
  BareDevice osd_;
  ReferenceScreen reference_;
  std::vector<Call> calls_;
};

class AnyDrawing : public testing::TestWithParam<bool> {};

TEST_P(AnyDrawing, AgreesWithThePlainReference) {
  for (unsigned seed = 0; seed < 300; ++seed) {
    Comparison comparison(seed, /*sent_copy=*/GetParam());
    for (int call = 0; call < 100; ++call) {
      comparison.Act();
      comparison.Check();
      ASSERT_FALSE(HasFailure()) << "seed " << seed << ", call " << call;
    }
  }
}

INSTANTIATE_TEST_SUITE_P(, AnyDrawing, testing::Bool(), [](const auto& test) {
  return test.param ? "WithASentCopy" : "WithOneScreen";
});

}  // namespace
}  // namespace osdkit
