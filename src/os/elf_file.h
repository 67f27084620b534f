// What a program or a shared library says of itself to the loader. Any bytes are safe to read.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "os/binary_file.h"

namespace keyline::os {

// The views that it hands out last as long as the file, or a copy of it.
class ElfFile {
 public:
  struct Symbol {
    enum class Kind { Wanted, Function, Data };
    std::string_view name;
    Kind kind;
  };

  struct Version {
    std::string_view library;
    std::string_view name;
  };

  // Nothing for a script, or a file that is cut off or cannot be read. Of a file that is not of keyline's own word
  // size and byte order, only the architecture is known.
  static std::optional<ElfFile> read(const std::string& path);

  const std::string& path() const { return path_; }
  // The processor, the size of a word and the order of its bytes.
  std::uint32_t architecture() const { return architecture_; }
  // Empty for a static program, and for most libraries.
  std::string_view loader() const { return content_->loader; }
  const std::vector<std::string_view>& neededLibraries() const { return needed_; }
  // DT_RPATH, which comes before LD_LIBRARY_PATH and also serves the libraries that this one needs.
  std::string_view inheritedPath() const { return inheritedPath_; }
  std::string_view runPath() const { return runPath_; }

  // These three are empty if their table is damaged. A name that it can do without is not among those wanted.
  std::vector<Symbol> symbols() const;
  std::vector<Version> neededVersions() const;
  std::vector<std::string_view> definedVersions() const;
  bool defines(std::string_view name) const;

 private:
  struct Segment {
    std::size_t address;
    std::size_t offset;
    std::size_t size;
  };

  // What the views point into. Mapping a file costs several times as much as reading its headers, so it waits for a
  // question about its tables.
  struct Content {
    std::string loader;
    std::string names;
    MappedFile whole;
  };
  using Entry = std::pair<std::int64_t, std::size_t>;

  bool readHeaders(const PiecemealFile& source);
  void readDynamicSection(const PiecemealFile& source, std::string_view section);
  // From where that entry of the dynamic section points, to the end of its segment.
  Segment place(std::int64_t tag) const;
  std::string_view table(std::int64_t tag) const;

  std::string path_;
  std::shared_ptr<Content> content_ = std::make_shared<Content>();
  std::uint32_t architecture_ = 0;
  std::vector<Segment> segments_;
  std::vector<Entry> entries_;
  std::vector<std::string_view> needed_;
  std::string_view inheritedPath_;
  std::string_view runPath_;
};

}  // namespace keyline::os
