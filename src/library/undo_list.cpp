#include "library/undo_list.h"

#include <algorithm>
#include <cstdlib>

#include "library/conversions.h"
#include "library/memory.h"
#include "library/state.h"

UNDO_LIST* rl_undo_list = nullptr;

namespace keyline::library {
namespace {

using editor::Change;

// By their undo_code.
constexpr Change::Kind kChangeKinds[] = {Change::Kind::Erasure, Change::Kind::Insertion, Change::Kind::GroupBegin,
                                         Change::Kind::GroupEnd};

bool describes(const UNDO_LIST& node, const Change& change) {
  return kChangeKinds[node.what] == change.kind && node.start == toInt(change.from) && node.end == toInt(change.to) &&
         viewOf(node.text) == viewOf(change.erased.c_str());
}

UNDO_LIST* newUndoNode(const Change& change, UNDO_LIST* older) {
  auto* node = static_cast<UNDO_LIST*>(xmalloc(sizeof(UNDO_LIST)));
  *node = {older, toInt(change.from), toInt(change.to),
           change.kind == Change::Kind::Erasure ? allocatedCopy(change.erased) : nullptr,
           static_cast<undo_code>(std::ranges::find(kChangeKinds, change.kind) - std::begin(kChangeKinds))};
  return node;
}

}  // namespace

Change changeOf(const UNDO_LIST& node) {
  const int from = std::max(node.start, 0);
  return {kChangeKinds[node.what], Bytes(from), Bytes(std::max(node.end, from)), std::string(viewOf(node.text))};
}

void publishUndoList(const editor::Line& line) {
  auto& chain = lasting().undoChain;
  const std::vector<Change>& changes = line.changes();
  std::size_t same = 0;
  while (same < std::min(changes.size(), chain.nodes.size()) && describes(*chain.nodes[same], changes[same])) ++same;
  for (; chain.nodes.size() > same; chain.nodes.pop_back()) {
    std::free(chain.head()->text);
    std::free(chain.head());
  }
  for (; same < changes.size(); ++same) chain.nodes.push_back(newUndoNode(changes[same], chain.head()));
  rl_undo_list = chain.head();
}

// A chain that the client has taken away is its own, and it may put it back later.
void adoptUndoList(editor::Line& line) {
  auto& chain = lasting().undoChain;
  if (rl_undo_list == chain.head()) return;
  chain.nodes.clear();
  for (UNDO_LIST* node = rl_undo_list; node != nullptr; node = node->next) chain.nodes.push_back(node);
  std::ranges::reverse(chain.nodes);
  std::vector<Change> changes;
  for (const UNDO_LIST* node : chain.nodes) changes.push_back(changeOf(*node));
  line.setChanges(std::move(changes));
}

}  // namespace keyline::library
