#include "terminal.h"

#include <iostream>

#include "absl/strings/ascii.h"
#include "absl/strings/str_split.h"
#include "osdkit/internal/host_text.h"

namespace osdkit::cli {

void Complain(std::string_view message) {
  std::cout.flush();
  std::cerr << "osdkit: ";
  for (const absl::string_view line :
       absl::StrSplit(internal::ToAbsl(message), '\n')) {
    std::cerr << internal::EscapeForTerminal(internal::ToStd(line)) << '\n';
  }
}

void ReportChange(Status before, Status now) {
  if (now.cause() == before.cause()) return;
  Complain(now.ok() ? "the chip works again"
                    : "warning: " + std::string(now.message()));
}

std::string DisplayName(std::string_view chip) {
  return absl::AsciiStrToUpper(internal::ToAbsl(chip));
}

}  // namespace osdkit::cli
