#include <chrono>
#include <iostream>
#include <optional>
#include <set>
#include <string>

#include "absl/strings/str_cat.h"
#include "chosen_font.h"
#include "device_session.h"
#include "framed_screens.h"
#include "interruption.h"
#include "live_input.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/internal/host_text.h"
#include "osdkit/internal/text_decoder.h"
#include "osdkit/screens/screen_stream.h"
#include "screen_commands.h"
#include "terminal.h"
#include "text_setup.h"

namespace osdkit::cli {
namespace {

using screens::TextCell;
using screens::TextScreen;
using Stopwatch = std::chrono::steady_clock;

// Between two flushes: a field of PAL video.
constexpr std::chrono::milliseconds kListeningTime(20);

class Display {
 public:
  Display(DeviceSession& session, OsdDevice& osd, LiveInput& input)
      : session_(session), osd_(osd), input_(input) {}

  // Returns the outcome of the last flush.
  absl::Status Run() {
    Status shown;
    for (bool goes_on = true; goes_on;) {
      OSDKIT_ASSIGN_OR_RETURN(goes_on, Listen());
      if (!goes_on) stream_.End();
      if (stream_.had_bad_utf8()) {
        WarnOnce("the input is not all UTF-8; bad bytes are shown as ?");
      }
      if (std::optional<TextScreen> newest = stream_.Take(Elapsed())) {
        screen_ = *newest;
        session_.connection().Mark(absl::StrCat("frame ", frames_++));
        Draw();
      }
      const Status before = std::exchange(shown, Flush());
      if (goes_on) ReportChange(before, shown);
    }
    return ToAbslStatus(shown);
  }

 private:
  std::chrono::nanoseconds Elapsed() const { return Stopwatch::now() - start_; }

  // Takes all that comes in one listening time. False at the end of the input.
  absl::StatusOr<bool> Listen() {
    const std::chrono::nanoseconds begin = Elapsed();
    bool goes_on = true;
    for (auto now = begin; goes_on && now - begin < kListeningTime;
         now = Elapsed()) {
      OSDKIT_ASSIGN_OR_RETURN(
          const std::optional<std::string_view> bytes,
          input_.Read(std::chrono::ceil<std::chrono::milliseconds>(
              begin + kListeningTime - now)));
      if (bytes != "") {
        std::string text;
        decoder_.Append(bytes.value_or(""), text);
        stream_.Write(text, Elapsed());
      }
      goes_on = bytes && !Interruption::Happened();
    }
    if (sim::Board* board = session_.connection().board()) {
      board->clock().Advance(Elapsed() - begin);
    }
    return goes_on;
  }

  Status Flush() {
    const Status status = osd_.Flush();
    const Events events = osd_.TakeEvents();
    if (events.font_failed) WarnOnce("the chip does not take the font");
    if (!events.grid_changed) return status;
    Draw();
    return osd_.Flush();
  }

  void Draw() {
    osd_.Clear();
    bool is_cut = screen_.is_cut;
    for (int row = 0; row < TextScreen::kGrid.rows; ++row) {
      for (int col = 0; col < TextScreen::kGrid.cols; ++col) {
        const TextCell& cell = screen_.rows[row][col];
        if (cell == TextCell()) continue;
        if (osd_.grid().Contains({row, col})) {
          Draw({row, col}, cell);
        } else if (cell.character != U' ') {
          is_cut = true;
        }
      }
    }
    if (!is_cut) return;
    WarnOnce(absl::StrCat("text is cut off: the screen has ", osd_.grid().rows,
                          " rows of ", osd_.grid().cols,
                          ", and a form feed starts the next"));
  }

  void Draw(Position position, const TextCell& cell) {
    std::string text;
    internal::AppendUtf8(cell.character, text);
    const DrawResult drawn = osd_.Print(position, text, cell.style);
    if (drawn.missing > 0) {
      WarnOnce("the charset lacks characters",
               ", such as " + internal::Quote(text));
    }
    if (drawn.dropped != Style()) WarnOnce("the chip has no reverse video");
  }

  // A script repeats its mistake with every screen.
  void WarnOnce(const std::string& warning, const std::string& example = {}) {
    if (warnings_.insert(warning).second) {
      Complain(absl::StrCat("warning: ", warning, example));
    }
  }

  DeviceSession& session_;
  OsdDevice& osd_;
  LiveInput& input_;
  const Stopwatch::time_point start_ = Stopwatch::now();
  internal::TextDecoder decoder_;
  screens::ScreenStream stream_;
  TextScreen screen_;
  std::int64_t frames_ = 0;
  std::set<std::string> warnings_;
};

}  // namespace

absl::Status RunShow(const ShowArgs& args) {
  ChosenFont font;
  OSDKIT_RETURN_IF_ERROR(font.Read(args.font, args.setup, args.device));
  OSDKIT_ASSIGN_OR_RETURN(LiveInput input, LiveInput::Open(args.input));
  const Interruption interruption;
  const auto job = [&](DeviceSession& session) -> absl::Status {
    OSDKIT_ASSIGN_OR_RETURN(OsdDevice* const osd, session.Device());
    OSDKIT_RETURN_IF_ERROR(font.SetOn(*osd));
    OSDKIT_RETURN_IF_ERROR(StartForText(args.setup, session, std::cout));
    std::cout.flush();
    OSDKIT_RETURN_IF_ERROR(Display(session, *osd, input).Run());
    if (const sim::ChipModel* chip = session.model()) {
      std::cout << FramedScreens({chip}, &osd->charset());
    }
    return absl::OkStatus();
  };
  return DeviceSession::Run(args.device, job, ModelFor(args.setup));
}

}  // namespace osdkit::cli
