# Packs the tree that packaging/build has laid out, in a form that RHEL 8 can read.
%define _binary_payload w9.gzdio
%define _build_name_fmt %%{NAME}-%%{VERSION}-%%{RELEASE}.%%{ARCH}.rpm
%define _build_id_links none
%define __os_install_post %{nil}

Name: keyline
Version: %{keyline_version}
Release: 1
Summary: Line editing, history and completion for any command
License: MIT AND BSL-1.0 AND BSD-3-Clause AND LGPL-2.1-or-later
Prefix: /usr
AutoReqProv: no

%description
keyline runs a line-oriented program, such as sqlplus, sbcl, ed or dash, and
gives it the keys of GNU Readline, a history that survives crashes, and
completion. It adds suggestions, fuzzy search and multi-line editing, and
takes the options, files and filters of rlwrap. This build is static.

%install
cp -a %{keyline_tree}/. %{buildroot}

%files
%defattr(-, root, root)
/usr/bin/keyline
/usr/share/keyline
/usr/share/bash-completion/completions/keyline
/usr/share/fish/vendor_completions.d/keyline.fish
/usr/share/zsh/site-functions/_keyline
%doc /usr/share/doc/keyline
%doc /usr/share/man/man1/keyline.1.gz
