#include "draw_log.h"

#include <algorithm>
#include <iterator>
#include <optional>

#include "characters.h"
#include "osdkit/internal/host_text.h"
#include "osdkit/mock/screen.h"

namespace osdkit::internal::kit {
namespace {

using mock::LossKind;

std::string DescribeCall(std::string_view name, const Place& place,
                         const std::string& what, Style style) {
  return Describe(name, "(", place, ", ", what,
                  style == Style() ? "" : Describe(", ", style), ")");
}

}  // namespace

void DrawLog::OnClear(const DrawResult& result) {
  Record("Clear()", {}, result);
  EndFrame();
}

void DrawLog::OnPrint(const Place& place, std::string_view text, Style style,
                      const DrawResult& result) {
  const Charset& charset = device_.charset();
  std::vector<DrawnCell> cells;
  if (result.ok()) {
    for (const auto& [at, character] : LayOut(place, text, device_.grid())) {
      const std::optional<Glyph> glyph = charset.FindNearest(character);
      cells.push_back(
          {at, character, glyph.value_or(charset.placeholder()), !glyph});
    }
  }
  Record(DescribeCall("Print", place, Quote(text), style), cells, result);
}

void DrawLog::OnPut(const Place& place, absl::Span<const Glyph> glyphs,
                    Style style, const DrawResult& result) {
  std::vector<DrawnCell> cells;
  if (result.ok()) {
    Position at =
        place.Resolve(device_.grid(), static_cast<int>(glyphs.size()));
    for (const Glyph glyph : glyphs) {
      const auto character = device_.charset().CharacterOf(glyph);
      cells.push_back({at, character.value_or(mock::kIcon), glyph, false});
      ++at.col;
    }
  }
  const std::string what =
      glyphs.size() == 1 ? Describe(glyphs[0]) : Count(glyphs.size(), "glyph");
  Record(DescribeCall("Put", place, what, style), cells, result);
}

void DrawLog::OnLoss(std::string_view widget, const Place& place,
                     const DrawResult& result) {
  const std::string call = DescribeCall(widget, place, "...", {});
  if (!result.ok()) return Record(call, {}, result);
  Add(LossKind::kClipped,
      Describe(call, " lost ", Count(result.clipped, "cell"),
               " past the edge of ", device_.grid()),
      {});
}

char32_t DrawLog::DrawnAt(Position position) const {
  const auto found = characters_.find({position.row, position.col});
  return found != characters_.end() ? found->second : 0;
}

void DrawLog::ForgetLosses() {
  losses_.clear();
  loss_by_description_.clear();
}

void DrawLog::Record(const std::string& call, absl::Span<const DrawnCell> cells,
                     const DrawResult& result) {
  if (!result.ok()) {
    return Add(LossKind::kRefused, Describe(call, " failed: ", result.status),
               {});
  }
  RecordClipping(call, cells);
  if (result.dropped != Style()) {
    Add(LossKind::kDroppedAttribute, Describe(call, " lost ", result.dropped),
        cells);
  }
  std::vector<DrawnCell> missing;
  std::copy_if(cells.begin(), cells.end(), std::back_inserter(missing),
               [](const DrawnCell& cell) { return cell.missing; });
  if (!missing.empty()) {
    Add(LossKind::kMissingCharacter,
        Describe(call, " lost ", Quoted(missing), ", which ", device_.charset(),
                 " lacks"),
        missing);
  }
  RecordOverdrawing(call, cells);
}

void DrawLog::RecordClipping(const std::string& call,
                             absl::Span<const DrawnCell> cells) {
  const Grid grid = device_.grid();
  std::vector<DrawnCell> clipped;
  for (DrawnCell cell : cells) {
    if (grid.Contains(cell.at)) continue;
    cell.at.row = std::clamp(cell.at.row, 0, grid.rows - 1);
    cell.at.col = std::clamp(cell.at.col, 0, grid.ColsIn(cell.at.row) - 1);
    clipped.push_back(cell);
  }
  if (clipped.empty()) return;
  Add(LossKind::kClipped,
      Describe(call, " lost ", Quoted(clipped), " past the edge of ", grid),
      clipped);
}

void DrawLog::RecordOverdrawing(const std::string& call,
                                absl::Span<const DrawnCell> cells) {
  const Grid grid = device_.grid();
  std::map<std::string, std::vector<DrawnCell>> covered_by_call;
  for (const DrawnCell& cell : cells) {
    if (!grid.Contains(cell.at)) continue;
    const Key key = {cell.at.row, cell.at.col};
    characters_[key] = cell.character;
    if (const auto below = frame_.extract(key);
        below && below.mapped().cell.glyph != cell.glyph) {
      covered_by_call[below.mapped().call].push_back(below.mapped().cell);
    }
    if (device_.charset().CharacterOf(cell.glyph) != U' ') {
      frame_[key] = {cell, call};
    }
  }
  for (const auto& [earlier_call, covered] : covered_by_call) {
    Add(LossKind::kOverdrawn,
        Describe(call, " covered ", Quoted(covered), " of ", earlier_call),
        covered);
  }
}

void DrawLog::Add(LossKind kind, std::string description,
                  absl::Span<const DrawnCell> cells) {
  const auto [entry, is_new] =
      loss_by_description_.try_emplace(description, losses_.size());
  if (!is_new) {
    ++losses_[entry->second].count;
    return;
  }
  mock::Loss loss = {.kind = kind, .description = std::move(description)};
  for (const DrawnCell& cell : cells) {
    if (device_.grid().Contains(cell.at) &&
        (loss.cells.empty() || loss.cells.back() != cell.at)) {
      loss.cells.push_back(cell.at);
    }
  }
  losses_.push_back(std::move(loss));
}

std::string DrawLog::Quoted(absl::Span<const DrawnCell> cells) {
  std::string text;
  for (const DrawnCell& cell : cells) AppendUtf8(cell.character, text);
  return Quote(text);
}

}  // namespace osdkit::internal::kit
