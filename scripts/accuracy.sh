#!/bin/bash
# Prints the tables of docs/accuracy.md.
#
#   scripts/accuracy.sh DATA
#
# DATA holds the public recordings as knee/, shoulder/ and elbow/ (see datasets.md). Set EMGK to an installed emgk to
# skip the build, and OUT to keep the runs in another folder. PEER names the Python pipeline, a script that takes
# "accuracy DATA"; without it the peer is left out.
set -euo pipefail

repository=$(cd "$(dirname "$0")/.." && pwd)
data=${1:-}
out=${OUT:-$repository/runs/accuracy}
sets=(knee shoulder elbow)

if (($# != 1)) || [[ ! -d $data/knee || ! -d $data/shoulder || ! -d $data/elbow ]]; then
  echo "usage: $0 DATA, where the folder DATA holds knee/, shoulder/ and elbow/ (see datasets.md)" >&2
  exit 2
fi

# shellcheck source=scripts/find-emgk.sh
source "$repository/scripts/find-emgk.sh"

status=0

# Takes a set, a metric and settings as KEY=VALUE, and prints a cell: the metric's mean over the jobs' test data.
cell() {
  local set=$1 metric=$2 folder setting options=()
  for setting in "${@:3}"; do
    options+=(--set "$setting")
  done
  folder=$out/$set/$(printf '%s' "${*:3}" | tr -cs 'a-z0-9.' -)
  if "${emgk[@]}" evaluate --config "$repository/configs/datasets/$set.yaml" --data "$data/$set" --out "$folder" \
    --quiet "${options[@]}" >/dev/null; then
    LC_ALL=C awk -F, -v metric="$metric" '
      $(NF - 3) == "test" && $(NF - 2) == "all" && $(NF - 1) == metric { sum += $NF; jobs++ }
      END { if (metric == "coverage") printf " %.1f%% |", 100 * sum / jobs; else printf " %.2f |", sum / jobs }
    ' "$folder/metrics.csv"
  else
    printf ' failed |'
    status=1
  fi
}

# Takes a label, a metric and settings.
row() {
  printf '| %s |' "$1"
  for set in "${sets[@]}"; do
    cell "$set" "${@:2}"
  done
  echo
}

table() {
  printf '\n| %s |' "$1"
  printf ' %s |' "${sets[@]}"
  printf '\n| --- |'
  printf ' ---: |%.0s' "${sets[@]}"
  echo
}

peer_svr=(method=none model.type=svr 'features={window: 250 ms, set: [hudgins]}')
bandpass='{bandpass: {low: 20 Hz, high: 400 Hz, order: 8}}'
notch='{notch: {frequency: 100 Hz, harmonics: 4}}'

table "Method, RMSE (°)"
for method in auto ica-mlp adaptive-kalman hill-ekf rms-bpnn softmax-steps; do
  row "\`$method\`" rmse "method=$method"
done
row "The mean angle" rmse model.type=mean
row "The peer's SVR, rebuilt in emgk" rmse "${peer_svr[@]}" "preprocess.emg=[$bandpass]"

table "Part of \`auto\`, RMSE (°)"
row "The networks alone" rmse model.tracker-share=0
row "The tracker alone" rmse model.tracker-share=1
row "Both, on \`log-envelope\` alone" rmse 'features.set=[log-envelope]'
row "and \`band-shares\`" rmse 'features.set=[log-envelope, band-shares]'
row "and \`correlation\`" rmse 'features.set=[log-envelope, band-shares, correlation]'
row "and \`asymmetry\`: all of \`auto\`" rmse method=auto

table "The 90% interval"
row "Coverage" coverage method=auto
row "Width (°)" interval-width method=auto

table "Estimator on the features of \`auto\`, RMSE (°)"
for estimator in ridge kernel-ridge svr random-forest extra-trees gradient-boosting; do
  row "\`$estimator\`" rmse "model.type=$estimator"
done

sets=(shoulder elbow)
table "At a load not seen in training"
row "RMSE (°)" rmse validation.by=load
row "Coverage" coverage validation.by=load

sets=(shoulder)
table "Without the lines at multiples of 100 Hz, RMSE (°)"
row "\`auto\`" rmse "preprocess.emg=[$notch]"
row "The peer's SVR, rebuilt in emgk" rmse "${peer_svr[@]}" "preprocess.emg=[$notch, $bandpass]"

if [[ -n ${PEER:-} ]]; then
  echo
  /usr/bin/python3 "$PEER" accuracy "$data"
fi

exit "$status"
