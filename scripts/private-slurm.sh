#!/bin/bash
# Runs a command, or a shell, beside a real Slurm of one node that is private to it, and stops that Slurm afterwards.
#
#   scripts/private-slurm.sh emgk submit --config m1-ica-smlp.yaml --wait
#
# It needs Debian's slurmctld, slurmd, slurm-client and munge, but not root. It listens on the loopback address alone,
# and keeps everything in a temporary folder.
set -euo pipefail
PATH=$PATH:/usr/sbin

fail() {
  echo "error: $*" >&2
  exit 2
}

for tool in munged slurmctld slurmd sbatch; do
  command -v "$tool" >/dev/null || fail "$tool is missing. Install slurmctld, slurmd, slurm-client and munge."
done

# NoInAddrAny binds the daemons to the address of the host's name, whatever the config calls the host.
address=$(awk -v host="$(hostname)" '
  $1 ~ /^[0-9.]+$/ { for (i = 2; i <= NF; i++) if ($i == host) { print $1; exit } }' /etc/hosts)
[[ $address == 127.* ]] || fail "Slurm would listen beyond this machine. Map $(hostname) to 127.0.0.1 in /etc/hosts."

# A port below the ephemeral range for each daemon, which no socket has.
port=$((20000 + RANDOM % 10000))
while grep -qsE ":($(printf '%04X|%04X' "$port" $((port + 1)))) " /proc/net/tcp /proc/net/tcp6; do
  port=$((port + 2))
done

# Not in TMPDIR: munge wants every folder above its socket open to all, and the path short.
home=$(mktemp -d /tmp/emgk-slurm.XXXXXX)
export SLURM_CONF=$home/slurm.conf

# These would send Slurm's commands to another cluster, or ask this one for what it lacks.
unset "${!SBATCH_@}" "${!SQUEUE_@}" "${!SCANCEL_@}" "${!SINFO_@}" SLURM_CLUSTERS SLURM_CONF_SERVER SLURM_JWT
is_up=false

# Jobs are ended through this Slurm's own controller. The shell's table of jobs holds its living children alone, so no
# signal can reach a process that has taken over the number of a dead daemon.
stop() {
  trap '' INT TERM HUP
  if $is_up; then
    timeout 5 scancel --partition=local 2>/dev/null || true
    for _ in {1..50}; do
      [[ $(timeout 2 squeue --noheader 2>/dev/null) ]] || break
      sleep 0.2
    done
  fi
  exec 2>/dev/null # The shell would announce each death.
  for daemon in $(jobs -pr); do
    kill -KILL "$daemon" || true
  done
  wait
  rm -rf "$home"
}
trap stop EXIT
trap 'exit 130' INT TERM HUP

# In a session of its own, a daemon outlives Ctrl-C long enough to end the jobs. It still dies if this script is killed.
start() {
  setsid setpriv --pdeathsig KILL "${@:2}" </dev/null >"$home/$1.log" 2>&1 &
}

# Where it is allowed, the node gets a process namespace: it can then signal nothing outside, and leave nothing behind.
enclose=(unshare --pid --fork --mount-proc --kill-child)
"${enclose[@]}" true 2>/dev/null || enclose=()

await() {
  local deadline=$((SECONDS + 20))
  until "$@"; do
    ((SECONDS < deadline)) || { tail -n 15 "$home"/*.log >&2; fail "Slurm did not start; its logs are above."; }
    sleep 0.2
  done
}

is_idle() { [[ $(timeout 2 sinfo --noheader --format=%t 2>/dev/null) == idle ]]; }

megabytes=$(awk '/^MemTotal/ { print int($2 / 1024) }' /proc/meminfo)
chmod 755 "$home"
mkdir "$home/state" "$home/spool"
(umask 077 && head -c 128 /dev/urandom >"$home/munge.key")
cat >"$SLURM_CONF" <<CONF
ClusterName=emgk
SlurmctldHost=localhost($address)
SlurmctldPort=$port
SlurmdPort=$((port + 1))
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
AuthInfo=socket=$home/munge.socket
SlurmUser=$(id -un)
SlurmdUser=$(id -un)
StateSaveLocation=$home/state
SlurmdSpoolDir=$home/spool
SlurmctldPidFile=$home/slurmctld.pid
SlurmdPidFile=$home/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MailProg=/bin/true
KillWait=2
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
NodeName=localhost NodeAddr=$address CPUs=$(nproc) RealMemory=$megabytes
PartitionName=local Nodes=localhost Default=YES State=UP
CONF

start munge munged --foreground --socket="$home/munge.socket" --key-file="$home/munge.key" \
  --pid-file="$home/munged.pid" --seed-file="$home/munged.seed"
await test -S "$home/munge.socket"
start controller slurmctld -D
start node "${enclose[@]}" slurmd -D -N localhost
await is_idle
is_up=true

"${@:-${SHELL:-bash}}"
