#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/types/span.h"
#include "osdkit/device.h"
#include "osdkit/internal/widget_access.h"
#include "osdkit/mock/loss.h"

namespace osdkit::internal::kit {

// Follows the drawing calls made on a device, and keeps what they lost.
class DrawLog final : public WidgetObserver {
 public:
  explicit DrawLog(const OsdDevice& device) : device_(device) {}

  // Each takes a call that has just been made, and its result.
  void OnClear(const DrawResult& result);
  void OnPrint(const Place& place, std::string_view text, Style style,
               const DrawResult& result);
  void OnPut(const Place& place, absl::Span<const Glyph> glyphs, Style style,
             const DrawResult& result);

  void OnLoss(std::string_view widget, const Place& place,
              const DrawResult& result) override;

  // What is drawn from now on replaces the old picture, and loses nothing.
  void EndFrame() { frame_.clear(); }

  // The character last printed at `position`, or 0.
  char32_t DrawnAt(Position position) const;

  absl::Span<const mock::Loss> losses() const { return losses_; }
  void ForgetLosses();

 private:
  struct DrawnCell {
    Position at;
    char32_t character;
    Glyph glyph;
    bool missing;
  };
  // A cell of this frame that is not blank, and the call that drew it.
  struct Ink {
    DrawnCell cell;
    std::string call;
  };
  using Key = std::pair<int, int>;

  void Record(const std::string& call, absl::Span<const DrawnCell> cells,
              const DrawResult& result);
  void RecordClipping(const std::string& call,
                      absl::Span<const DrawnCell> cells);
  void RecordOverdrawing(const std::string& call,
                         absl::Span<const DrawnCell> cells);
  void Add(mock::LossKind kind, std::string description,
           absl::Span<const DrawnCell> cells);
  static std::string Quoted(absl::Span<const DrawnCell> cells);

  const OsdDevice& device_;
  std::map<Key, Ink> frame_;
  std::map<Key, char32_t> characters_;
  std::vector<mock::Loss> losses_;
  std::map<std::string, std::size_t> loss_by_description_;
};

}  // namespace osdkit::internal::kit
