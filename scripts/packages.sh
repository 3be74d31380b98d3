# shellcheck shell=bash
# Installs what the build and the tests need from the system. Each function is quick when there is nothing to do.

say() { printf '==> %s\n' "$*" >&2; }
have() { command -v "$1" >/dev/null 2>&1; }

# install_packages WHAT_FOR PACKAGE...
install_packages() {
  local purpose=$1 sudo=()
  shift
  if ! have apt-get; then
    say "To get $purpose, install your system's equivalent of: $*"
    exit 1
  fi
  if [[ $(id -u) != 0 ]]; then
    if ! sudo -n true 2>/dev/null; then
      say "Installing $purpose needs root. Run this, then try again:"
      echo "sudo apt-get update && sudo apt-get install -y $*" >&2
      exit 1
    fi
    sudo=(sudo)
  fi
  say "Installing $purpose: $*"
  ${sudo[@]+"${sudo[@]}"} apt-get update -qq >&2
  ${sudo[@]+"${sudo[@]}"} env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >/dev/null
}

need_build_tools() {
  local tool missing=()
  for tool in cargo npm python3; do
    have "$tool" || { say "Shuttleplan needs Rust, Node.js and Python, but $tool was not found."; exit 1; }
  done
  have cc || missing+=(build-essential)
  python3 -m pip --version >/dev/null 2>&1 || missing+=(python3-pip)
  [[ ${#missing[@]} == 0 ]] || install_packages "a C compiler and pip" "${missing[@]}"
}

have_wasm_target() {
  compgen -G "$(rustc --print sysroot)/lib/rustlib/wasm32-unknown-unknown/lib/libstd-*" >/dev/null
}

have_debian_wasm_toolchain() {
  have wasm-ld-22 && have dpkg && dpkg -s rustc-web cargo-web rust-web-src rust-web-clippy >/dev/null 2>&1
}

need_debian_wasm_toolchain() {
  have_debian_wasm_toolchain && return
  if ! have_wasm_target && have rustup && ! have apt-get; then
    say "The page needs Rust's wasm target: rustup target add wasm32-unknown-unknown"
    exit 1
  fi
  install_packages "a toolchain for the page" rustc-web cargo-web rust-web-src rust-web-clippy lld-22
}

need_wasm_toolchain() {
  if have_wasm_target || have_debian_wasm_toolchain; then return; fi
  say "Adding Rust's wasm target"
  { have rustup && rustup target add wasm32-unknown-unknown >&2; } || need_debian_wasm_toolchain
}

# Sets CHROMIUM to a system browser, or leaves it empty for Playwright's own.
need_browser() {
  local name
  for name in "${CHROMIUM:-}" chromium chromium-browser google-chrome; do
    if [[ -n $name ]] && have "$name"; then
      CHROMIUM=$(command -v "$name")
      export CHROMIUM
      return
    fi
  done
  if grep -qs '^ID=debian' /etc/os-release; then
    install_packages "a browser for the tests" chromium
    export CHROMIUM=/usr/bin/chromium
  else
    say "Installing Playwright's Chromium"
    npx playwright install chromium
  fi
}

# Puts leptosfmt on PATH. It is not published ready built, and optimising it would take longer than it ever runs.
need_leptosfmt() {
  local version=0.1.33
  local folder=${XDG_CACHE_HOME:-$HOME/.cache}/shuttleplan/leptosfmt-$version
  if [[ ! -x $folder/bin/leptosfmt ]]; then
    say "Installing leptosfmt"
    CARGO_PROFILE_DEV_DEBUG=false cargo install --quiet --locked --debug --root "$folder" "leptosfmt@$version"
  fi
  export PATH=$folder/bin:$PATH
}
