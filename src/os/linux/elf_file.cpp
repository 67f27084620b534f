#include "os/elf_file.h"

#include <link.h>

#include <algorithm>
#include <bit>
#include <stdexcept>

#include "os/elf_hash.h"

namespace keyline::os {
namespace {

constexpr int kOwnElfClass = sizeof(ElfW(Addr)) == 8 ? ELFCLASS64 : ELFCLASS32;
constexpr int kOwnByteOrder = std::endian::native == std::endian::little ? ELFDATA2LSB : ELFDATA2MSB;

// Calls `visit` with each record of a list in which each tells the distance to the next.
template <typename Record, typename Visit>
void visitChain(std::string_view bytes, std::uint32_t Record::* next, const Visit& visit) {
  while (!bytes.empty()) {
    const auto record = recordAt<Record>(bytes, 0);
    visit(record, bytes);
    bytes = record.*next == 0 ? std::string_view() : bytes.substr(record.*next);
  }
}

auto gnuHashTableIn(std::string_view bytes) {
  return GnuHashTable([bytes](std::size_t index) { return recordAt<std::uint32_t>(bytes, 4 * index); });
}

}  // namespace

std::optional<ElfFile> ElfFile::read(const std::string& path) try {
  const PiecemealFile source(path);
  ElfFile file;
  file.path_ = path;
  if (!file.readHeaders(source)) return std::nullopt;
  return file;
} catch (const std::out_of_range&) {
  return std::nullopt;
}

bool ElfFile::readHeaders(const PiecemealFile& source) {
  const std::string start = source.read(0, sizeof(ElfW(Ehdr)));
  if (!start.starts_with(ELFMAG)) return false;
  const auto header = recordAt<ElfW(Ehdr)>(start, 0);
  architecture_ = std::uint32_t{header.e_machine} << 16 | header.e_ident[EI_CLASS] << 8 | header.e_ident[EI_DATA];
  if (header.e_ident[EI_CLASS] != kOwnElfClass || header.e_ident[EI_DATA] != kOwnByteOrder) return true;
  const std::string segments = source.read(header.e_phoff, header.e_phnum * sizeof(ElfW(Phdr)));
  std::string dynamic;
  for (std::size_t index = 0; index < header.e_phnum; ++index) {
    const auto segment = recordAt<ElfW(Phdr)>(segments, index * sizeof(ElfW(Phdr)));
    if (segment.p_filesz == 0) continue;
    if (segment.p_offset > source.size() || segment.p_filesz > source.size() - segment.p_offset) return false;
    if (segment.p_type == PT_LOAD) segments_.push_back({segment.p_vaddr, segment.p_offset, segment.p_filesz});
    if (segment.p_type == PT_INTERP) content_->loader = stringAt(source.read(segment.p_offset, segment.p_filesz), 0);
    if (segment.p_type == PT_DYNAMIC) dynamic = source.read(segment.p_offset, segment.p_filesz);
  }
  readDynamicSection(source, dynamic);
  return true;
}

void ElfFile::readDynamicSection(const PiecemealFile& source, std::string_view section) {
  std::vector<ElfW(Dyn)> named;
  for (std::size_t offset = 0; offset < section.size(); offset += sizeof(ElfW(Dyn))) {
    const auto entry = recordAt<ElfW(Dyn)>(section, offset);
    if (entry.d_tag == DT_NULL) break;
    if (entry.d_tag == DT_NEEDED || entry.d_tag == DT_RPATH || entry.d_tag == DT_RUNPATH) named.push_back(entry);
    entries_.emplace_back(entry.d_tag, entry.d_un.d_val);
  }
  if (named.empty()) return;
  // Linkers put these names close together.
  const auto placeOf = [](const ElfW(Dyn) & entry) { return entry.d_un.d_val; };
  const auto [first, last] = std::ranges::minmax(named, {}, placeOf);
  const std::size_t offset = place(DT_STRTAB).offset + placeOf(first);
  const std::size_t lastName = placeOf(last) - placeOf(first);
  for (std::size_t room = 256; content_->names.find('\0', lastName) == std::string::npos && room < source.size() * 2;
       room *= 2)
    content_->names = source.read(offset, lastName + room);
  for (const ElfW(Dyn) & entry : named) {
    const std::string_view name = stringAt(content_->names, placeOf(entry) - placeOf(first));
    if (entry.d_tag == DT_NEEDED) needed_.push_back(name);
    if (entry.d_tag == DT_RPATH) inheritedPath_ = name;
    if (entry.d_tag == DT_RUNPATH) runPath_ = name;
  }
  if (!runPath_.empty()) inheritedPath_ = {};
}

ElfFile::Segment ElfFile::place(std::int64_t tag) const {
  const auto entry = std::ranges::find(entries_, tag, &Entry::first);
  if (entry == entries_.end()) return {};
  for (const auto& [address, offset, size] : segments_) {
    const std::size_t skipped = entry->second - address;
    if (entry->second >= address && skipped < size) return {entry->second, offset + skipped, size - skipped};
  }
  return {};
}

std::string_view ElfFile::table(std::int64_t tag) const {
  if (!content_->whole.owner) content_->whole = mapFile(path_);
  const Segment where = place(tag);
  return content_->whole.bytes.substr(where.offset, where.size);
}

std::vector<ElfFile::Symbol> ElfFile::symbols() const try {
  const std::string_view names = table(DT_STRTAB);
  const std::string_view hash = table(DT_GNU_HASH);
  const std::size_t count =
      hash.empty() ? recordAt<std::uint32_t>(table(DT_HASH), 4) : gnuHashTableIn(hash).symbolCount();
  const std::string_view records = table(DT_SYMTAB);
  std::vector<Symbol> symbols;
  for (std::size_t index = 1; index < count; ++index) {
    const auto symbol = recordAt<ElfW(Sym)>(records, index * sizeof(ElfW(Sym)));
    if (symbol.st_shndx != SHN_UNDEF) {
      const bool isData = ELF64_ST_TYPE(symbol.st_info) == STT_OBJECT;
      symbols.push_back({stringAt(names, symbol.st_name), isData ? Symbol::Kind::Data : Symbol::Kind::Function});
    } else if (ELF64_ST_BIND(symbol.st_info) != STB_WEAK) {
      symbols.push_back({stringAt(names, symbol.st_name), Symbol::Kind::Wanted});
    }
  }
  return symbols;
} catch (const std::out_of_range&) {
  return {};
}

bool ElfFile::defines(std::string_view name) const try {
  const std::string_view hash = table(DT_GNU_HASH);
  if (hash.empty()) {
    return std::ranges::any_of(
        symbols(), [name](const Symbol& symbol) { return symbol.name == name && symbol.kind != Symbol::Kind::Wanted; });
  }
  return gnuHashTableIn(hash).has(name, [&](std::size_t index) {
    const auto symbol = recordAt<ElfW(Sym)>(table(DT_SYMTAB), index * sizeof(ElfW(Sym)));
    return symbol.st_shndx != SHN_UNDEF && stringAt(table(DT_STRTAB), symbol.st_name) == name;
  });
} catch (const std::out_of_range&) {
  return false;
}

std::vector<ElfFile::Version> ElfFile::neededVersions() const try {
  const std::string_view names = table(DT_STRTAB);
  std::vector<Version> versions;
  visitChain(table(DT_VERNEED), &ElfW(Verneed)::vn_next, [&](const ElfW(Verneed) & library, std::string_view rest) {
    visitChain(rest.substr(library.vn_aux), &ElfW(Vernaux)::vna_next,
               [&](const ElfW(Vernaux) & version, std::string_view) {
                 versions.push_back({stringAt(names, library.vn_file), stringAt(names, version.vna_name)});
               });
  });
  return versions;
} catch (const std::out_of_range&) {
  return {};
}

std::vector<std::string_view> ElfFile::definedVersions() const try {
  const std::string_view names = table(DT_STRTAB);
  std::vector<std::string_view> versions;
  visitChain(table(DT_VERDEF), &ElfW(Verdef)::vd_next, [&](const ElfW(Verdef) & version, std::string_view rest) {
    versions.push_back(stringAt(names, recordAt<ElfW(Verdaux)>(rest, version.vd_aux).vda_name));
  });
  return versions;
} catch (const std::out_of_range&) {
  return {};
}

}  // namespace keyline::os
