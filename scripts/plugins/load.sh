#!/usr/bin/env bash
# Has a test host load and play each plug-in in a folder. Usage: load.sh FOLDER BINARY_UNDER_CONTENTS HOST...
set -euo pipefail
folder=$(cd "$1" && pwd)
binary=$2
shift 2

for format in clap vst3; do
  plugin=$folder/Smolder.$format
  if [ -d "$plugin" ]; then plugin=$plugin/Contents/$binary; fi
  # The answer is the blocks played, those that were audible, and the bad values.
  echo 'stress 2 2 200' | "$@" "$format" "$plugin" | grep -E '^\[800,[1-9][0-9]*,0,'
done
