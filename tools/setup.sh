# shellcheck shell=sh disable=SC2034
# Sourced by the other scripts: what keyline needs from Debian or Ubuntu, and how to get it.

build_packages="libc6-dev binutils ninja-build libboost-program-options-dev libutf8proc-dev libpcre2-dev libncurses-dev"
test_packages="libgtest-dev libgmock-dev libvterm-dev libreadline-dev ed less procps perl zsh fish
  bash-completion rlwrap locales python3 gdb lua5.4 tcl sbcl
  guile-3.0 clojure swi-prolog-core ocaml-interp polyml postgresql libedit-dev sqlite3 r-base-core clisp
  mariadb-client-core mariadb-server-core firebird3.0-utils"
clang_packages="clang-22 libclang-rt-22-dev llvm-22 libbenchmark-dev"
lint_packages="clang-format-22 clang-tidy-22 shellcheck mandoc mypy python3-pyte"

# The version of GCC that $CXX (default: c++) is; 0 for any other compiler, or none.
get_gcc_version() {
  # shellcheck disable=SC2086
  printf '#if defined __GNUC__ && !defined __clang__\n__GNUC__\n#endif\n' | ${CXX:-c++} -E -P -x c++ - 2>/dev/null |
    grep . || echo 0
}

# Exits unless GCC 16 and CMake 4.4, or later ones, are the defaults. Debian 12 packages neither.
check_toolchain() {
  gcc_version=$(get_gcc_version)
  cmake_version=$(cmake --version 2>/dev/null | sed -n '1s/^cmake version //p')
  oldest_cmake=$(printf '4.4\n%s\n' "$cmake_version" | sort -V | head -n 1)
  [ "$gcc_version" -lt 16 ] || [ "$oldest_cmake" != 4.4 ] || return 0
  [ "$gcc_version" = 0 ] && found_gcc="no GCC" || found_gcc="GCC $gcc_version"
  cat >&2 <<END
keyline needs GCC 16 and CMake 4.4, and found $found_gcc as ${CXX:-c++}, and CMake ${cmake_version:-nowhere}.
If they are installed, put them first on PATH, or set CC and CXX. Otherwise, conda-forge has both:

  micromamba create -y -p ~/keyline-tools -c conda-forge gcc=16 gxx=16 cmake=4.4
  rm ~/keyline-tools/lib/gcc/*/16*/specs    # or that directory goes into every run path
  flags="--sysroot=/ -B/usr/lib/$(uname -m)-linux-gnu -idirafter /usr/include/$(uname -m)-linux-gnu"
  export PATH=~/keyline-tools/bin:\$PATH CC="gcc \$flags" CXX="g++ \$flags"
END
  exit 1
}
check_toolchain

# Clang compiles against GCC 16's standard library, wherever that is installed.
# shellcheck disable=SC2086
clang_flags="--gcc-install-dir=$(dirname "$(${CXX:-c++} -print-libgcc-file-name)")"

# Installs those of the given packages that are missing, and says so.
need_packages() {
  if ! command -v apt-get >/dev/null; then
    echo "This is not Debian or Ubuntu. If the build fails, install the equivalents of: $*" >&2
    return
  fi
  missing=
  for package; do
    [ "$(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null)" = installed ] || missing="$missing $package"
  done
  [ -n "$missing" ] || return 0
  echo "Installing with apt-get:$missing" >&2
  as_root apt-get update -qq >&2 || echo "The package lists could not be updated; trying with the old ones." >&2
  # shellcheck disable=SC2086
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing >&2 </dev/null
}

as_root() {
  if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

# configure SOURCE BUILD [CMAKE_OPTION...]. A new folder gets Ninja; one that exists keeps its generator.
configure() {
  source_folder=$1 build_folder=$2
  shift 2
  if [ ! -f "$build_folder/CMakeCache.txt" ] && command -v ninja >/dev/null; then set -- -G Ninja "$@"; fi
  cmake -S "$source_folder" -B "$build_folder" --log-level=WARNING "$@" >/dev/null
}

# configure_clang SOURCE BUILD [CMAKE_OPTION...]
configure_clang() {
  configure "$@" -DCMAKE_CXX_COMPILER=clang++-22 -DCMAKE_C_COMPILER=clang-22 -DCMAKE_BUILD_TYPE=None -DBUILD_TESTING=ON \
    -DCMAKE_CXX_FLAGS="$clang_flags -gline-tables-only" -DCMAKE_C_FLAGS="$clang_flags -gline-tables-only" \
    -DKEYLINE_WERROR=ON -DKEYLINE_BENCHMARKS=ON
}

# configure_sanitized SOURCE. One build, in build-sanitize, serves the sanitized tests, the fuzzers and clang-tidy, and
# keeps the benchmarks compiling.
configure_sanitized() {
  # shellcheck disable=SC2086
  need_packages $build_packages $test_packages $clang_packages
  configure_clang "$1" "$1/build-sanitize" -DKEYLINE_SANITIZE=ON -DKEYLINE_FUZZ=ON
}
