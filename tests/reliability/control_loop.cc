#include "control_loop.h"

#include <algorithm>
#include <chrono>
#include <iterator>

#include "absl/strings/str_cat.h"
#include "promise.h"

namespace osdkit::reliability {
namespace {

using std::chrono::milliseconds;

constexpr sim::Time kLongestFlush = milliseconds(250);

// As docs/drawing.md gives it.
Micros SmallestBudget(Product& product) {
  const bool dear_selects = product.bus().profile().select_cost > Micros(1);
  if (product.chip().name() == "ms6469")
    return Micros(dear_selects ? 170 : 151);
  return Micros(dear_selects ? 45 : 15);
}

bool Flush(Product& product) {
  const sim::Time start = product.clock().time();
  const bool done = product.osd().Flush().ok();
  const sim::Time length = product.clock().time() - start;
  Expect("a flush ends in bounded time",
         length > kLongestFlush ? sim::ToString(length) : "");
  return done;
}

StepResult Step(Product& product, Micros budget) {
  const sim::Time start = product.clock().time();
  const StepResult step = product.osd().Step(budget);
  const sim::Time length = product.clock().time() - start;
  Expect("a step keeps its budget",
         length > budget ? sim::ToString(length) : "");
  Expect("deadlines go by the clock", product.BrokenDeadline());
  return step;
}

}  // namespace

ControlLoop ControlLoop::Any(Product& product, std::mt19937& random) {
  constexpr int kMillis[] = {1, 3, 20, 20, 20, 50, 250, 1'000};
  constexpr int kMultiples[] = {1, 1, 2, 3, 7, 20, 100};
  const Micros smallest = SmallestBudget(product);
  return {
      .style = std::min(static_cast<Style>(Below(random, 4)), Style::kOneStep),
      .period = milliseconds(kMillis[Below(random, std::size(kMillis))]),
      .budget = smallest * kMultiples[Below(random, std::size(kMultiples))] +
                Micros(Below(random, 2) *
                       Below(random, static_cast<int>(smallest.count())))};
}

bool ControlLoop::Run(Product& product,
                      const std::function<void(sim::Time)>& in_wait) const {
  sim::SimClock& clock = product.clock();
  const sim::Time end = clock.time() + period;
  product.osd().Present();
  bool done = false;
  if (style == Style::kFlush) done = Flush(product);
  while (style != Style::kFlush && !done && clock.time() < end) {
    const StepResult step = Step(product, budget);
    done = step.done;
    // A step that fails at once would fail again as fast.
    const sim::Time least = step.status.ok() ? Micros(20) : milliseconds(1);
    const sim::Time until =
        style == Style::kOneStep || done
            ? end
            : std::min(clock.time() + std::max<sim::Time>(step.wait, least),
                       end);
    if (in_wait && !done) in_wait(until);
    clock.AdvanceTo(until);
  }
  clock.AdvanceTo(end);
  return done;
}

std::string ControlLoop::ToString() const {
  const std::string steps = absl::StrCat("Step(", budget.count(), " us)");
  const std::string call = style == Style::kFlush     ? "Flush()"
                           : style == Style::kOneStep ? "one " + steps
                                                      : steps + " as asked";
  return absl::StrCat(call, " every ", sim::ToString(period));
}

}  // namespace osdkit::reliability
