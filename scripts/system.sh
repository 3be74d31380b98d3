# shellcheck shell=bash
# Whether OSRM is published for this system: for Linux with glibc 2.28 or later, and for macOS 15 or later on ARM.

# is_at_least VERSION LEAST
is_at_least() {
  local major minor least_major least_minor
  IFS=. read -r major minor _ <<<"$1"
  IFS=. read -r least_major least_minor <<<"$2"
  ((major > least_major || (major == least_major && ${minor:-0} >= ${least_minor:-0})))
}

# Prints what this system is, if OSRM is not published for it.
system_without_osrm() {
  local processor version
  processor=$(uname -m)
  case $(uname -s) in
    Linux)
      version=$(getconf GNU_LIBC_VERSION 2>/dev/null) || version=
      if [[ -z $version ]]; then
        echo "Linux without glibc, such as Alpine"
      elif ! is_at_least "${version#glibc }" 2.28; then
        echo "Linux with $version"
      elif [[ $processor != x86_64 && $processor != aarch64 ]]; then
        echo "Linux on $processor"
      fi
      ;;
    Darwin)
      version=$(sw_vers -productVersion)
      if [[ $processor != arm64 ]]; then
        echo "Macs with Intel processors"
      elif ! is_at_least "$version" 15; then
        echo "macOS $version"
      fi
      ;;
    *) uname -s ;;
  esac
}

# has_own_osrm ARGUMENT...: whether the user has named an OSRM server, or has OSRM's programs.
has_own_osrm() {
  [[ -n ${SHUTTLEPLAN_OSRM:-}${SHUTTLEPLAN_OSRM_DIR:-} || " $*" =~ \ --osrm(-dir)?[\ =] ]] || have osrm-routed
}

# need_osrm ARGUMENT...: stops before a long build whose result could not plan on roads.
need_osrm() {
  local system
  if [[ $(uname -s) =~ ^(MINGW|MSYS|CYGWIN) ]]; then
    say "On Windows, Shuttleplan runs in WSL. Run 'wsl --install', and clone and start it there."
    exit 1
  fi
  system=$(system_without_osrm)
  if [[ -z $system ]] || has_own_osrm "$@"; then return; fi
  say "OSRM, which gives the roads, is not published for $system. Nothing was built. Do one of these:"
  cat >&2 <<ADVICE
  - Install or build OSRM yourself, and give its folder:  ./run --osrm-dir FOLDER
  - Use an OSRM server that runs elsewhere:               ./run --osrm URL
  - Run Shuttleplan on Debian or Ubuntu, in a container or a virtual machine if need be.
ADVICE
  exit 1
}
