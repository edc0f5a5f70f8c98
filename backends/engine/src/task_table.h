// The engine's tasks, in the order in which it asks them for work.

#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <iterator>
#include <limits>

#include "osdkit/internal/engine.h"

namespace osdkit::internal {

// When a task is asked. Now and then it is upkeep's turn to go ahead of the
// cells, which so have two rows.
enum class Turn : std::uint8_t {
  kBeforeCells,
  kCells,
  kAfterCells,
  kCellsAfterUpkeep,
};

enum class Nature : std::uint8_t {
  kPlain,
  // A step may be done while it goes on.
  kUpkeep,
  // A Job, which is cut off where a plain task is told of a failure.
  kJob,
};

struct TaskCalls {
  Work (*prepare)(Engine&);
  Cause (*on_sent)(Engine&) = nullptr;
  void (*on_failed)(Engine&) = nullptr;
};

struct Task {
  Turn turn;
  Nature nature;
  TaskCalls calls;
};

// A pointer to a member takes twice the flash, and more to call it.
template <auto kMember>
auto Call(Engine& engine) {
  return (engine.*kMember)();
}

class TaskTable {
 public:
  static constexpr Task kTasks[] = {
      {Turn::kBeforeCells,
       Nature::kPlain,  //
       {Call<&Engine::PrepareStartUp>, Call<&Engine::OnStartUpSent>}},
      {Turn::kBeforeCells,
       Nature::kUpkeep,  //
       {Call<&Engine::PrepareCheck>, Call<&Engine::OnCheckSent>}},
      {Turn::kBeforeCells,
       Nature::kPlain,  //
       {Call<&Engine::PrepareSettings>, Call<&Engine::OnSettingsSent>,
        Call<&Engine::OnSettingsFailed>}},
      {Turn::kBeforeCells,
       Nature::kJob,  //
       {Call<&Engine::PrepareJob>, Call<&Engine::OnJobSent>}},
      {Turn::kCells,
       Nature::kPlain,  //
       {Call<&Engine::PrepareCells>, nullptr, Call<&Engine::OnCellsFailed>}},
      {Turn::kAfterCells,
       Nature::kJob,  //
       {Call<&Engine::PrepareReload>, Call<&Engine::OnReloadSent>}},
      {Turn::kAfterCells,
       Nature::kUpkeep,  //
       {Call<&Engine::PrepareRepaint>}},
      {Turn::kCellsAfterUpkeep,
       Nature::kPlain,  //
       {Call<&Engine::PrepareCells>, nullptr, Call<&Engine::OnCellsFailed>}},
  };

  using Rows = Engine::Rows;
  static_assert(std::size(kTasks) <= std::numeric_limits<Rows>::digits);

  template <typename Predicate>
  static constexpr Rows RowsWhere(Predicate holds) {
    Rows rows = 0;
    for (const Task& task : kTasks) {
      if (holds(task)) rows |= static_cast<Rows>(1U << (&task - kTasks));
    }
    return rows;
  }
};

// All of the table that is needed at run time.
inline constexpr auto kTaskCalls = [] {
  std::array<TaskCalls, std::size(TaskTable::kTasks)> calls = {};
  std::transform(std::begin(TaskTable::kTasks), std::end(TaskTable::kTasks),
                 calls.begin(), [](const Task& task) { return task.calls; });
  return calls;
}();

template <Turn... kTurns>
inline constexpr auto kRowsIn = TaskTable::RowsWhere([](const auto& task) {
  return ((task.turn == kTurns) || ...);
});

template <Nature kNature>
inline constexpr auto kRowsOf = TaskTable::RowsWhere([](const auto& task) {
  return task.nature == kNature;
});

}  // namespace osdkit::internal
