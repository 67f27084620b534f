// Runs the whole-process workloads and prints a table of medians. The contenders take turns within each round.
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <iomanip>
#include <iostream>
#include <map>

#include "benchmark/workloads.h"
#include "support/terminal.h"

namespace keyline::measuring {
namespace {

constexpr int kNameWidth = 14;
constexpr int kFigureWidth = 11;

// Infinite if the contender gave no answer in time.
double measureOnce(const Workload& workload, Contender contender, std::size_t size) {
  try {
    Trial trial(contender);
    return workload.measure(trial, size);
  } catch (const TooSlow&) {
    return INFINITY;
  }
}

long rounds() { return std::max(1L, support::numberFromEnvironment("ROUNDS", 3)); }

bool isInstalled(Contender contender) {
  return contender == Contender::Bare || access(programOf(contender).c_str(), X_OK) == 0;
}

void printHeading(std::initializer_list<std::string_view> columns) {
  std::cout << std::setw(kNameWidth) << "";
  for (const std::string_view column : columns) std::cout << std::setw(kFigureWidth) << column;
  std::cout << '\n';
}

void printRow(const Workload& workload, const std::vector<std::optional<double>>& figures) {
  std::cout << std::left << std::setw(kNameWidth) << workload.name << std::right << std::fixed;
  for (const std::optional<double> figure : figures) {
    std::cout << std::setw(kFigureWidth);
    if (figure && std::isfinite(*figure)) {
      std::cout << std::setprecision(*figure < 10 ? 3 : 1) << *figure;
    } else {
      std::cout << (figure ? "no answer" : "-");
    }
  }
  std::cout << "   " << workload.description;
  if (workload.size > 0) std::cout << ", N = " << workload.size;
  std::cout << std::endl;
}

// A figure for each column. The first is keyline's; the others count only if they are the workload's rivals.
std::vector<std::optional<double>> mediansOf(const Workload& workload, const std::vector<Contender>& columns) {
  std::map<Contender, std::vector<double>> samples = {{columns.front(), {}}};
  for (const Contender rival : workload.rivals) {
    if (isInstalled(rival)) samples[rival];
  }
  for (long round = 0; round < rounds(); ++round) {
    for (auto& [contender, figures] : samples) figures.push_back(measureOnce(workload, contender, workload.size));
  }
  std::vector<std::optional<double>> medians;
  for (const Contender contender : columns) {
    medians.push_back(samples.contains(contender) ? std::optional(median(samples[contender])) : std::nullopt);
  }
  return medians;
}

void compareWithPeers(const Workload& workload) {
  using enum Contender;
  printRow(workload, mediansOf(workload, {Keyline, Rlwrap, Rlfe, Script, Bare}));
}

void compareLibraries(const Workload& workload) {
  using enum Contender;
  auto figures = mediansOf(workload, {KeylineLibrary, GnuReadline, Libedit});
  figures.emplace_back(figures[0].value_or(NAN) / figures[1].value_or(NAN));
  printRow(workload, figures);
}

void compareSizes(const Workload& workload) {
  std::vector<double> small;
  std::vector<double> large;
  for (long round = 0; round < rounds(); ++round) {
    small.push_back(measureOnce(workload, Contender::Keyline, workload.size));
    large.push_back(measureOnce(workload, Contender::Keyline, 10 * workload.size));
  }
  printRow(workload, {median(small), median(large), median(large) / median(small)});
}

std::vector<Workload> chosen(const std::vector<Workload>& all, const std::vector<std::string>& names) {
  std::vector<Workload> workloads;
  for (const std::string& name : names) {
    const auto found = std::find_if(all.begin(), all.end(), [&](const Workload& one) { return one.name == name; });
    if (found == all.end()) throw std::runtime_error("no workload is named " + name);
    workloads.push_back(*found);
  }
  return names.empty() ? all : workloads;
}

void run(std::string_view part, const std::vector<std::string>& names) {
  if (part == "peers") {
    printHeading({"keyline", "rlwrap", "rlfe", "script", "bare"});
    for (const Workload& workload : chosen(peerWorkloads(), names)) compareWithPeers(workload);
  } else if (part == "scaling") {
    printHeading({"N", "10 N", "ratio"});
    for (const Workload& workload : chosen(scalingWorkloads(), names)) compareSizes(workload);
  } else if (part == "library") {
    printHeading({"keyline", "GNU", "libedit", "to GNU"});
    for (const Workload& workload : chosen(libraryWorkloads(), names)) compareLibraries(workload);
  } else {
    throw std::runtime_error("the first argument must be peers, scaling or library");
  }
}

}  // namespace
}  // namespace keyline::measuring

int main(int count, char** arguments) {
  try {
    keyline::measuring::run(count > 1 ? arguments[1] : "", {arguments + std::min(count, 2), arguments + count});
    return 0;
  } catch (const std::exception& error) {
    std::cerr << "workloads: " << error.what() << '\n';
    return 1;
  }
}
