// Keys that were typed and that no editor has been given yet, in pieces that are cheap to hand over and take back.
#pragma once

#include <deque>
#include <string>
#include <string_view>

#include "editor/editor.h"

namespace keyline::wrapper {

class KeyBacklog {
 public:
  struct Piece {
    std::string keys;
    editor::Arrival arrival = editor::Arrival::Keys;
  };

  bool empty() const { return pieces_.empty(); }
  std::size_t size() const { return size_; }

  void append(std::string_view keys, editor::Arrival arrival = editor::Arrival::Keys) {
    constexpr std::size_t kPieceSize = 1024;
    for (std::size_t at = 0; at < keys.size(); at += kPieceSize)
      pieces_.push_back({std::string(keys.substr(at, kPieceSize)), arrival});
    size_ += keys.size();
  }

  void putBack(Piece piece) {
    size_ += piece.keys.size();
    if (!piece.keys.empty()) pieces_.push_front(std::move(piece));
  }

  void takeBackFrom(editor::Editor& editor) { putBack({editor.takeUnread(), editor.arrival()}); }

  Piece takePiece() {
    Piece piece = std::move(pieces_.front());
    pieces_.pop_front();
    size_ -= piece.keys.size();
    return piece;
  }

  std::string takeAll() {
    std::string all;
    while (!empty()) all += takePiece().keys;
    return all;
  }

 private:
  std::deque<Piece> pieces_;
  std::size_t size_ = 0;
};

}  // namespace keyline::wrapper
