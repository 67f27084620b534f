// The questions that POSIX has no answer to, and the wishes that it cannot grant.
#include "os/back_end.h"
#include "os/elf_file.h"
#include "os/executable.h"
#include "os/job_survey.h"
#include "os/own_start.h"
#include "os/process.h"
#include "os/settings_watch.h"
#include "os/turn_length.h"

namespace keyline::os {

JobSurvey surveyJob(pid_t /*leader*/, pid_t /*group*/, const std::string& /*terminal*/) { return {.hidden = true}; }

SettingsWatch::SettingsWatch(int slave, int master) : slave_(slave), master_(master) {}
bool SettingsWatch::canTell() { return false; }
// Echo may have been off between any two looks.
SettingsChange SettingsWatch::take() { return SettingsChange::Unknown; }
void SettingsWatch::reset() {}

bool isLinkedStatically() { return false; }
bool hasCapabilities(const std::string& /*program*/) { return false; }
bool canReplaceLibraries() { return false; }
std::string argumentsOf(pid_t /*process*/) { return {}; }
bool isWaitingForChild(pid_t /*process*/) { return false; }
bool isWaitingInVfork(pid_t /*process*/) { return false; }
std::vector<pid_t> descendantsOf(pid_t /*process*/) { return {}; }
Descriptor watchExit(pid_t /*process*/) { return {}; }

std::vector<std::string> argumentsAtStart() { return {}; }
std::vector<std::string> environmentAtStart() { return {}; }

std::optional<ElfFile> ElfFile::read(const std::string& /*path*/) { return std::nullopt; }
std::vector<ElfFile::Symbol> ElfFile::symbols() const { return {}; }
std::vector<ElfFile::Version> ElfFile::neededVersions() const { return {}; }
std::vector<std::string_view> ElfFile::definedVersions() const { return {}; }
bool ElfFile::defines(std::string_view /*name*/) const { return false; }

void TurnLength::change(Wish wish) { wish_ = wish; }

}  // namespace keyline::os
