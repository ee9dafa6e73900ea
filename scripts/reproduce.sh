#!/bin/bash
# Runs the five papers' experiments, and gathers their published figures and ours in runs/reproduction/README.md.
#
#   scripts/reproduce.sh [DATA]
#
# Each runs on a simulated study, and on the public recordings that DATA holds as knee/, shoulder/ and elbow/
# (see datasets.md). Set EMGK to an installed emgk to skip the build, and OUT to write to another folder.
set -euo pipefail
shopt -s nullglob

repository=$(cd "$(dirname "$0")/.." && pwd)
data=${1:-}
out=${OUT:-$repository/runs/reproduction}

if (($# > 1)) || [[ -n $data && ! -d $data/knee && ! -d $data/shoulder && ! -d $data/elbow ]]; then
  echo "usage: $0 [DATA], where the folder DATA holds knee/, shoulder/ or elbow/ (see datasets.md)" >&2
  exit 2
fi

# shellcheck source=scripts/find-emgk.sh
source "$repository/scripts/find-emgk.sh"

mkdir -p "$out"
index=$out/README.md
echo "# The papers' figures and ours" >"$index"
failed=()

# Takes a config, what its data is, and further options. One that fails does not stop the others.
reproduce() {
  local name status=0
  name=$(basename "$1" .yaml)
  printf '\n== %s (at %d s)\n' "$name" "$SECONDS"
  "${emgk[@]}" run --config "$1" --out "$out/$name" --quiet "${@:3}" || status=$?
  printf '\n## %s (%s)\n\n' "$name" "$2" >>"$index"
  if ((status > 0)); then
    failed+=("$name")
    printf '**It ended with status %d.**\n\n' "$status" >>"$index"
  fi
  # Only then are the folder's tables those of this run.
  if ((status <= 1)); then
    local table=$out/$name/tables/published.md
    [[ -f $table ]] || table=$out/$name/tables/variants.md
    [[ ! -f $table ]] || cat "$table" >>"$index"
    printf '\n[The report](%s/report.html)\n' "$name" >>"$index"
  fi
}

for config in "$repository"/configs/papers/*.yaml; do
  reproduce "$config" simulated
done

for recordings in knee shoulder elbow; do
  if [[ -n $data && -d $data/$recordings ]]; then
    for config in "$repository"/configs/papers/real/*-"$recordings"*.yaml; do
      reproduce "$config" "real recordings" --data "$data/$recordings"
    done
  elif [[ -n $data ]]; then
    echo "$data has no $recordings/, so the experiments on it are left out." >&2
  fi
done

printf '\nDone in %d s: %s\n' "$SECONDS" "$index"
if ((${#failed[@]} > 0)); then
  echo "With failures: ${failed[*]}" >&2
  exit 1
fi
