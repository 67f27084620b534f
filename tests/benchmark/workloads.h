// What is measured on whole processes. Each workload waits for a result that proves that the work was done.
#pragma once

#include <string_view>
#include <vector>

#include "benchmark/trial.h"

namespace keyline::measuring {

struct Workload {
  std::string_view name;
  std::string_view description;  // N stands for the size
  double (*measure)(Trial& trial, std::size_t size);
  std::size_t size;
  std::vector<Contender> rivals = {};
};

std::vector<Workload> peerWorkloads();
// The sizes are the smaller of the two.
std::vector<Workload> scalingWorkloads();
// The contender is keyline's library, and the rivals are the other two.
std::vector<Workload> libraryWorkloads();

// The median, over many keys, of the time until the echo.
double timeOfAKey(Trial& trial);
double median(std::vector<double> samples);

}  // namespace keyline::measuring
