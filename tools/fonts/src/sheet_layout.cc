#include "sheet_layout.h"

#include <algorithm>
#include <array>
#include <functional>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "formats.h"
#include "osdkit/internal/host_status.h"

namespace osdkit::fonts {
namespace {

struct Spacing {
  int margin = 0;
  int gutter = 0;
};

constexpr Spacing kWidestInSheet = {.margin = 32, .gutter = 16};
// With any number of rows and columns, wide spaces would explain any size.
constexpr Spacing kWidestInPart = {.margin = 4, .gutter = 4};

// `margin` lies before the first glyph. Where a tool draws a line before each
// glyph, or after each, the far margin is one gutter less or more.
std::vector<SheetLayout> LayoutsSpaced(const Image& image, Spacing spacing,
                                       const ReadOptions& options) {
  const auto [margin, gutter] = spacing;
  // A strip with lines between its icons need have none along its length.
  const bool may_be_bare =
      (gutter == 1 && margin <= 1) || (options.gutter && options.margin);
  std::vector<SheetLayout> layouts;
  for (int lines = gutter == 0 ? 1 : -1; lines <= 1; ++lines) {
    const int far_margin = margin + lines * gutter;
    const auto count = [&](int side, int pixels) {
      if (may_be_bare && side == pixels) return 1;
      const int room = side - spacing.margin - far_margin + spacing.gutter;
      const int pitch = pixels + spacing.gutter;
      return far_margin >= 0 && room > 0 && room % pitch == 0 ? room / pitch
                                                              : 0;
    };
    const SheetLayout layout = {
        .origin = {image.width == kGlyphWidth ? 0 : margin,
                   image.height == kGlyphHeight ? 0 : margin},
        .gutter = gutter,
        .rows = count(image.height, kGlyphHeight),
        .cols = count(image.width, kGlyphWidth)};
    if (layout.glyphs() > 0 && layout.glyphs() <= kMaxGlyphs) {
      layouts.push_back(layout);
    }
  }
  return layouts;
}

int MarginOf(const SheetLayout& layout) {
  return std::max(layout.origin.x, layout.origin.y);
}

std::vector<SheetLayout> LayoutsOfSize(const Image& image,
                                       const ReadOptions& options,
                                       Spacing widest) {
  std::vector<SheetLayout> layouts;
  for (int margin = options.margin.value_or(0);
       margin <= options.margin.value_or(widest.margin); ++margin) {
    for (int gutter = options.gutter.value_or(0);
         gutter <= options.gutter.value_or(widest.gutter); ++gutter) {
      for (const SheetLayout& layout :
           LayoutsSpaced(image, {margin, gutter}, options)) {
        // A lone glyph lies in the same place whatever the gutter.
        const auto is_same = [&](const SheetLayout& other) {
          return layout.glyphs() == 1 && other.glyphs() == 1 &&
                 MarginOf(layout) == MarginOf(other);
        };
        if (std::none_of(layouts.begin(), layouts.end(), is_same)) {
          layouts.push_back(layout);
        }
      }
    }
  }
  return layouts;
}

// What a layout would have around and between its glyphs.
struct Candidate {
  SheetLayout layout = {};
  // The share of those pixels that are unlike the rest of their margin or
  // gutters.
  double strays = 0;
  // Whether none of the strays is another kind of pixel.
  bool is_one_kind = true;
  // Whether the gutters stand out from the image.
  bool has_lines = false;
};

Candidate Examine(const SheetLayout& layout, const Image& image, Color ground) {
  enum Zone : uint8_t { kNearMargin, kFarMargin, kGutters };
  std::array<std::vector<Color>, 3> zones;
  const Point end = layout.end();
  for (int y = 0; y < image.height; ++y) {
    for (int x = 0; x < image.width; ++x) {
      const Point in = {x - layout.origin.x, y - layout.origin.y};
      if (in.x < 0 || in.y < 0) {
        zones[kNearMargin].push_back(image.At(x, y));
      } else if (x >= end.x || y >= end.y) {
        zones[kFarMargin].push_back(image.At(x, y));
      } else if (in.x % (kGlyphWidth + layout.gutter) >= kGlyphWidth ||
                 in.y % (kGlyphHeight + layout.gutter) >= kGlyphHeight) {
        zones[kGutters].push_back(image.At(x, y));
      }
    }
  }
  Candidate candidate = {layout};
  int pixels = 0;
  for (const std::vector<Color>& zone : zones) {
    const Color usual = CommonestOf(zone).value_or(ground);
    for (const Color color : zone) {
      ++pixels;
      if (AreAlike(color, usual)) continue;
      ++candidate.strays;
      candidate.is_one_kind &= PixelOn(ground, color) == PixelOn(ground, usual);
    }
    if (&zone == &zones[kGutters]) {
      candidate.has_lines = !AreAlike(usual, ground);
    }
  }
  candidate.strays /= std::max(pixels, 1);
  return candidate;
}

// Keeps the candidates that pass, unless none does.
void Prefer(std::vector<Candidate>& candidates,
            absl::FunctionRef<bool(const Candidate&)> passes) {
  const auto end =
      std::stable_partition(candidates.begin(), candidates.end(), passes);
  if (end != candidates.begin()) candidates.erase(end, candidates.end());
}

void KeepPlainest(std::vector<Candidate>& candidates) {
  // A layout that is one pixel off crosses the real lines with 5 % of its own.
  constexpr double kSlips = 0.02;
  constexpr double kClearlyMore = 4;
  double fewest = 1;
  for (const Candidate& candidate : candidates) {
    fewest = std::min(fewest, candidate.strays);
  }
  if (fewest <= kSlips) {
    Prefer(candidates, [&](const Candidate& candidate) {
      return candidate.strays <= kClearlyMore * fewest;
    });
    Prefer(candidates, std::mem_fn(&Candidate::has_lines));
  }
  Prefer(candidates, std::mem_fn(&Candidate::is_one_kind));
}

std::string AsOptions(const SheetLayout& layout) {
  return absl::StrFormat("--margin %d --gutter %d", MarginOf(layout),
                         layout.gutter);
}

absl::StatusOr<FoundLayout> Decide(const std::vector<SheetLayout>& layouts,
                                   const Image& image) {
  const Color ground = *CommonestOf(image.pixels);
  std::vector<Candidate> candidates;
  candidates.reserve(layouts.size());
  for (const SheetLayout& layout : layouts) {
    candidates.push_back(Examine(layout, image, ground));
  }
  KeepPlainest(candidates);
  const bool is_sure = candidates.size() == 1 && candidates[0].strays == 0;
  Prefer(candidates, [](const Candidate& candidate) {
    return MarginOf(candidate.layout) < kGlyphWidth;
  });
  if (candidates.size() > 1) {
    return absl::InvalidArgumentError(absl::StrFormat(
        "ambiguous: a sheet of %dx%d pixels may have %s, and its pixels do not "
        "tell; say which",
        image.width, image.height,
        absl::StrJoin(candidates, " or ",
                      [](std::string* text, const Candidate& candidate) {
                        *text += AsOptions(candidate.layout);
                      })));
  }
  FoundLayout found = {candidates[0].layout};
  if (!is_sure) {
    found.note = absl::StrFormat(
        "read with %s, which its pixels leave in doubt; check it with `font "
        "show`",
        AsOptions(found.layout));
  }
  return found;
}

}  // namespace

absl::StatusOr<FoundLayout> FindSheetLayout(const Image& image,
                                            const ReadOptions& options) {
  std::vector<SheetLayout> layouts =
      LayoutsOfSize(image, options, kWidestInSheet);
  std::erase_if(layouts, [](const SheetLayout& layout) {
    return layout.cols != SheetLayout().cols ||
           layout.glyphs() % kPageGlyphs != 0;
  });
  const bool is_part = layouts.empty();
  if (is_part) layouts = LayoutsOfSize(image, options, kWidestInPart);
  if (layouts.empty()) {
    return absl::InvalidArgumentError(absl::StrFormat(
        "%dx%d pixels is not the size of a logo (288x72), nor of a sheet or "
        "strip of up to 512 glyphs of 12x18 with %s margin and gutter; crop or "
        "scale it, or give its --margin and --gutter",
        image.width, image.height,
        options.margin || options.gutter ? "that" : "a usual"));
  }
  if (options.margin && options.gutter) return FoundLayout{layouts[0]};
  // A part of a page is as likely a cropped picture, unless the user knows.
  if (is_part && !options.first) {
    return absl::InvalidArgumentError(absl::StrFormat(
        "%dx%d pixels is not the size of a logo (288x72), nor of a sheet of 16 "
        "or 32 rows of 16 glyphs; %s",
        image.width, image.height, kAdviceOnParts));
  }
  OSDKIT_ASSIGN_OR_RETURN(FoundLayout found, Decide(layouts, image));
  // Without a gutter, no pixel speaks for the layout.
  if (is_part && found.layout.gutter == 0 && found.layout.glyphs() > 1 &&
      !found.note) {
    found.note = absl::StrFormat(
        "read as %dx%d glyphs with no gaps; if it has gaps, give --margin and "
        "--gutter",
        found.layout.cols, found.layout.rows);
  }
  return found;
}

}  // namespace osdkit::fonts
