#!/usr/bin/env bash
# Usage: two_hosts.sh RATE COMMAND...
# Runs a command on two Open MPI ranks that talk over TCP. Each is in a network namespace that this script makes, and
# the one link between them is limited to RATE each way, such as 1gbit. Nothing outside those namespaces is touched.
# It ends by printing the bytes that crossed the link on standard error, or exits with 77 if it cannot make the hosts.
set -euo pipefail
PATH=$PATH:/usr/sbin:/sbin
self=$(realpath "$0")
near=10.77.0.1
far=10.77.0.2

skip() {
    echo "Skipped: $1" >&2
    exit 77
}

# mpirun calls this in place of ssh, with a host and the words of a command.
if [ "${1:-}" = "$far" ]; then
    exec nsenter --target "$TWO_HOSTS_FAR" --net --uts sh -c "${*:2}"
fi

if [ -z "${TWO_HOSTS_INSIDE:-}" ]; then
    namespaces=(--net --uts)
    [ "$(id -u)" = 0 ] || namespaces+=(--user --map-root-user)
    command -v ip >/dev/null || skip "iproute2 is not installed"
    unshare "${namespaces[@]}" true 2>/dev/null || skip "this kernel or container allows no network namespaces"
    TWO_HOSTS_INSIDE=yes exec unshare "${namespaces[@]}" "$self" "$@"
fi

# The far host lasts as long as this process, which waits on a pipe that closes when the script ends.
coproc unshare --net --uts sh -c 'hostname far && echo ready && exec cat'
export TWO_HOSTS_FAR=$COPROC_PID
read -r _ <&"${COPROC[0]}"
on_far() { nsenter --target "$TWO_HOSTS_FAR" --net "$@"; }

hostname near
ip link add name wire type veth peer name wire netns "$TWO_HOSTS_FAR" || skip "this kernel has no veth links"
for side in "env $near" "on_far $far"; do
    read -r on address <<<"$side"
    $on ip link set lo up
    $on ip address add "$address/24" dev wire
    $on ip link set wire up
    $on tc qdisc add dev wire root tbf rate "$1" burst 128kb latency 50ms 2>/dev/null ||
        echo "This kernel cannot limit the link's rate, so it has none." >&2
done

# Each host counts its cores from 0, so binding would put both ranks on one.
mpirun --allow-run-as-root --host "$near,$far" -n 2 --bind-to none --mca plm_rsh_agent "$self" --mca pml ob1 \
    --mca btl self,tcp --mca btl_tcp_if_include wire --mca oob_tcp_if_include wire -x PATH "${@:2}"
awk '$1 == "wire:" { print "The link carried", $2 + $10, "bytes." }' /proc/self/net/dev >&2
