#include "osdkit/internal/font_judge.h"

#include <cstdint>
#include <iterator>

#include "osdkit/ascii_font.h"
#include "osdkit/hud_font.h"
#include "osdkit/internal/builtin_fonts.h"
#include "osdkit/internal/font_orders.h"
#include "osdkit/internal/glyph_shapes.h"

namespace osdkit::internal {
namespace {

enum Next : std::uint8_t {
  kFactoryLetters,
  kFactoryDigits,
  kSecondPageSigns,
  kCountingDigits,
  kFromZero,
  kFromZeroSigns,
  kAsciiOrder,
  kAsciiSigns,
  kSpace,
  kLowerCaseBesideIcon,
  kLowerCase,
  kBars,
  kDegreeSample,
  kFirstIcon,
  kLastIcon,
  kLargeCharacters,
  kNone,
};

// Whether `charset` finds these characters in the font, or the font has the
// sample. If so, and the question has a kind, that is the verdict so far.
struct Question {
  const Charset& charset;
  const char* characters;
  FontKind kind;
  Next if_so;
  Next if_not = kNone;
};

constexpr FontKind kOpen = FontKind::kUnknown;
// Named, as a linker keeps all of the literals in a table's file or none.
constexpr char kFactoryText[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZahqz.,-:/?";
constexpr char kFromZeroText[] =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789ahqz.,-:/?+";
constexpr char kUpperAsciiText[] =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789.,-:/+=";
constexpr char kUpperAsciiSigns[] = "!%?\\^_";
constexpr char kSpaceText[] = " ";
constexpr char kDigits[] = "0123456789";
constexpr char kRareSigns[] = "!#$%&*+=[\\]^_`{|}~";
constexpr char kRestOfAscii[] = "ahqz#$&{~";
constexpr char kSample[] = "?";

// In the order of Next.
constexpr Question kQuestions[] = {
    {kFactoryCharset, kFactoryText, kOpen, kFactoryDigits, kAsciiOrder},
    {kFactoryCharset, kDigits, FontKind::kFactory, kSecondPageSigns,
     kCountingDigits},
    {kTwoPageFactoryCharset, kRareSigns, FontKind::kFactory, kNone},
    {kCountingFactoryCharset, kDigits, FontKind::kFactory, kNone},

    {kPlainFromZeroCharset, kFromZeroText, FontKind::kAscii, kFromZeroSigns},
    {kFromZeroCharset, kRareSigns, FontKind::kAscii, kNone},

    {kPlainUpperAsciiCharset, kUpperAsciiText, FontKind::kUpperAscii,
     kAsciiSigns, kFromZero},
    {kUpperAsciiCharset, kUpperAsciiSigns, kOpen, kSpace},
    {kUpperAsciiCharset, kSpaceText, FontKind::kUpperAscii, kLowerCase,
     kLowerCaseBesideIcon},
    {kSpacelessAsciiCharset, kRestOfAscii, FontKind::kAscii, kNone},
    {kAsciiCharset, kRestOfAscii, FontKind::kAscii, kBars},

    {kAsciiFontCharset, kSample, kOpen, kDegreeSample},
    {kAsciiFontCharset, kSample, FontKind::kBuiltIn, kFirstIcon},
    {kHudFontFirstPageCharset, kSample, kOpen, kLastIcon},
    {kHudFontFirstPageCharset, kSample, FontKind::kBuiltInHud,
     kLargeCharacters},
    {kHudFontCharset, kSample, FontKind::kBuiltInHud, kNone},
};
static_assert(std::size(kQuestions) == kNone);

// For the questions from kBars on.
constexpr const GlyphSample* kSamples[] = {
    &kAsciiFontSamples[0], &kAsciiFontSamples[1], &kHudFontSamples[0],
    &kHudFontSamples[1], &kHudFontSecondPageSample};
static_assert(kBars + std::size(kSamples) == kNone);

}  // namespace

void ShapeJudge::Begin(int glyphs) {
  *this = {};
  glyphs_ = static_cast<std::uint16_t>(glyphs);
}

std::optional<Glyph> ShapeJudge::wanted() const {
  if (question_ == kNone) return std::nullopt;
  const Question& question = kQuestions[question_];
  // Those about a second page come last.
  if (CodeOf(question.charset.highest_glyph()) >= glyphs_) return std::nullopt;
  if (question_ >= kBars) return kSamples[question_ - kBars]->glyph;
  return question.charset.Find(
      static_cast<char32_t>(question.characters[answers_]));
}

void ShapeJudge::Take(const GlyphBitmap& bitmap) {
  const Question& question = kQuestions[question_];
  const bool right = question_ >= kBars
                         ? HashOf(bitmap) == kSamples[question_ - kBars]->hash
                         : Resembles(bitmap, question.characters[answers_]);
  doubted_ = !right && !doubted_;
  if (doubted_ || (right && question.characters[++answers_] != '\0')) return;

  if (right && question.kind != kOpen) {
    kind_ = question.kind;
    charset_ = &question.charset;
  }
  question_ = right ? question.if_so : question.if_not;
  answers_ = 0;
}

FontGuess JudgeFont(int glyphs, absl::FunctionRef<GlyphBitmap(Glyph)> read) {
  ShapeJudge judge;
  judge.Begin(glyphs);
  while (const std::optional<Glyph> glyph = judge.wanted()) {
    judge.Take(read(*glyph));
  }
  return judge.verdict();
}

}  // namespace osdkit::internal
