# shellcheck shell=bash
# python_env NAME REQUIREMENTS: puts a virtual environment with those packages on PATH, making it if need be.
python_env() {
  local folder=${XDG_CACHE_HOME:-$HOME/.cache}/shuttleplan/python-$1
  if ! cmp -s "$2" "$folder/requirements.txt"; then
    say "Installing the Python packages in $2"
    python3 -c 'import ensurepip' 2>/dev/null || install_packages "Python's virtual environments" python3-venv
    python3 -m venv --clear "$folder"
    "$folder/bin/pip" install --quiet --requirement "$2"
    cp "$2" "$folder/requirements.txt"
  fi
  export PATH=$folder/bin:$PATH
}
