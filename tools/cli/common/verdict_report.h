// The report of `osdkit check`, `osdkit run` and `osdkit-avr`.

#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "osdkit/captures/chip_check.h"

namespace osdkit::cli {

// A finding that is not a chip model's own.
struct Remark {
  std::string rule;
  std::string reason;
  std::string cure;
  sim::Severity severity = sim::Severity::kError;
  std::int64_t count = 1;
  std::optional<sim::Time> first_time = {};
};

// What the report says of one chip: causes, and not what follows from them.
struct Verdict {
  captures::CheckResult result = {};
  std::vector<Remark> remarks = {};
  // The traffic is for the other family, and nobody asked about this chip.
  bool is_left_out = false;

  std::int64_t Count(sim::Severity severity) const;
  bool IsSafe() const;
};

// Whether a chip was named, or only came with --chip all.
enum class Asked : bool { kByName, kWithAll };

// `of_host` is what was found of the program or the firmware itself. An error
// among them explains why nothing was drawn.
Verdict Judge(captures::CheckResult result, Asked asked,
              std::vector<Remark> of_host = {});

// For a chip that ends up drawing in another standard than its camera's.
std::optional<Remark> WrongVideoStandard(const sim::ChipModel& chip);
// For a virtual MAX7456's text, if it may well be wrong.
std::optional<Remark> DoubtAbout(captures::Reading reading);
std::vector<Remark> RemarksOn(const VirtualMax7456Losses& losses);

struct Report {
  std::string file = {};
  std::string format = {};
  std::vector<std::string> notes = {};
  // Not empty.
  std::vector<Verdict> chips = {};

  // On every chip that is not left out.
  bool IsSafe() const;
  // Says each thing once, however many chips it holds for.
  void AddNote(std::string note);
};

std::string ToText(const Report& report);
// docs/verdicts.md describes the object.
std::string ToJson(const Report& report);

}  // namespace osdkit::cli
