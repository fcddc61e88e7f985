# Shared by the scripts: the packages they need, and the one way to build.
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

program_packages=(g++ cmake ninja-build pkg-config libboost-dev libcli11-dev nlohmann-json3-dev
  libpugixml-dev libyaml-cpp-dev libstb-dev libminizip-dev zlib1g-dev libgdal-dev
  coinor-libcbc-dev libglpk-dev)
test_packages=(catch2 coinor-cbc libeigen3-dev libnav-msgs-dev)
python_packages=(python3-dev pybind11-dev python3-pybind11 python3-numpy python3-shapely
  python3-geopandas python3-fiona python3-matplotlib python3-pytest)
wheel_packages=(g++ libboost-dev git ccache python3-build python3-venv python3-pip python3-setuptools
  python3-wheel)
bench_packages=(libbenchmark-dev libcgal-dev python3)
# Other releases of Clang's tools format and warn differently.
check_packages=(g++-11 g++-12 clang-14 clang-format-14 clang-tidy-14 libclang-rt-14-dev git file
  flake8 mypy dpkg-dev make colcon python3-colcon-cmake python3-colcon-ros python3-colcon-recursive-crawl)

# Debian's packages serve its own Python, which need not be the first on the path.
python=/usr/bin/python3
[ -x $python ] || python=$(command -v python3 || true)
with_python=(-DCORDON_BUILD_PYTHON=ON -DPython_EXECUTABLE="$python")

# Installs those of the Debian packages that are missing. Elsewhere, CMake names what it lacks.
need() {
  command -v apt-get >/dev/null || return 0
  local installed package missing=() sudo=()
  installed=$(dpkg-query -W -f '${Package} ${db:Status-Status}\n' "$@" 2>/dev/null || true)
  for package in "$@"; do
    grep -qxF "$package installed" <<<"$installed" || missing+=("$package")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  echo "cordon: installing ${missing[*]}" >&2
  [ "$(id -u)" = 0 ] || sudo=(sudo)
  "${sudo[@]}" apt-get update -qq >&2 </dev/null
  "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2 </dev/null
}

# Runs a command, and shows what it said only if it fails.
quietly() {
  local said
  said=$("$@" 2>&1) || {
    echo "$said" >&2
    return 1
  }
}

# configure DIR [CMAKE OPTIONS...]. A folder keeps the generator that it was made with.
configure() {
  local generator=()
  if [ ! -f "$1/CMakeCache.txt" ] && command -v ninja >/dev/null; then generator=(-G Ninja); fi
  quietly cmake -S "$root" -B "$1" "${generator[@]}" -DCORDON_BUILD_PROGRAM=ON "${@:2}"
}

# build DIR [TARGETS...]
build() {
  cmake --build "$1" --parallel "$(nproc)" ${2:+--target} "${@:2}"
}

# snapshot DIR: the source as a user would clone it, with what is not yet committed.
snapshot() {
  mkdir "$1"
  (cd "$root" && git ls-files -co --exclude-standard -z | tar --null --ignore-failed-read -cT -) | tar -xC "$1"
  git -C "$1" init -q
  git -C "$1" add -A
  git -C "$1" -c user.name=cordon -c user.email=cordon@example.invalid commit -qm source
}
