#pragma once

#include <string>

namespace keyline::support {

// The text of an rlwrap filter that needs only Perl itself. For each message after the first, `body` runs with the tag
// in $tag and the text in $_, and what it leaves in $_ is the reply. It may call put(TAG, TEXT) to send out of band,
// fields() to split a list and list(FIELDS) to join one. The file `messages` beside it logs each as "TAG:TEXT|".
inline std::string perlFilter(const std::string& interests, const std::string& body) {
  return R"perl(#!/usr/bin/env perl
open IN, "<&=$ENV{RLWRAP_INPUT_PIPE_FD}" or die;
open OUT, ">&=$ENV{RLWRAP_OUTPUT_PIPE_FD}" or die;
open LOG, ">>", ($0 =~ s/[^\/]*$/messages/r);
for (LOG, OUT, STDOUT) { select $_; $| = 1 }
sub put { print OUT pack("C L", $_[0], 1 + length $_[1]), $_[1], "\n" }
sub list { join "", map { sprintf "%08x%s", length, $_ } @_ }
sub fields { my ($t, @f) = $_; push @f, substr($t, 0, hex substr($t, 0, 8, ""), "") while length $t; @f }
while (read IN, $head, 5) {
  ($tag, $size) = unpack "C L", $head;
  read IN, $_, $size;
  chop;
  print LOG "$tag:$_|";
  if ($tag == 127) { $_ = ")perl" +
         interests + "\" } else { " + body + " }\n  put($tag, $_);\n}\n";
}

}  // namespace keyline::support
