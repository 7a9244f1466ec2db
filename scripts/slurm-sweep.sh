#!/bin/bash
# Splits a sweep over a Slurm job array, a shard a task, and merges the parts when all have ended.
#
#   scripts/slurm-sweep.sh CONFIG SHARDS OUT [SBATCH_OPTION...]
#   scripts/slurm-sweep.sh configs/huge.toml 8 results/huge --partition=cpu --time=2:00:00
#
# OUT and the program (mulbench, or $MULBENCH) must be on a file system that the nodes share.
# After a time limit or a lost node, run the same command again. Finished shards stay, unless the
# config or the program has changed. The others go on if they land on their old node, and start again
# if not, since a shard has one machine.
set -euo pipefail

if (($# < 3)) || [[ ! $2 =~ ^[1-9][0-9]*$ ]]; then
    echo "usage: $0 CONFIG SHARDS OUT [SBATCH_OPTION...]" >&2
    exit 2
fi
config=$1 shards=$2 out=$3
shift 3

if ! program=$(command -v "${MULBENCH:-mulbench}"); then
    echo "cannot find ${MULBENCH:-mulbench}; install it, or set MULBENCH to its path" >&2
    exit 2
fi
program=$(realpath "$program")
mkdir -p -- "$out"
out=$(realpath -- "$out")
# In the names of its logs, Slurm gives % a meaning.
logs=${out//%/%%}

# A task has its node to itself, with all the memory: a neighbour's load would show in its times.
# sbatch refuses two ways of asking for either, so the user's own way replaces ours.
alone=(--exclusive) memory=(--mem=0)
[[ -z ${SBATCH_MEM_PER_NODE-}${SBATCH_MEM_PER_CPU-}${SBATCH_MEM_PER_GPU-} ]] || memory=()
for option in "$@"; do
    case $option in
    --mem | --mem=* | --mem-per*) memory=() ;;
    --exclusive* | --oversubscribe | -s) alone=() ;;
    esac
done

# With exec, the signal of a time limit reaches mulbench, which then writes what it has.
array=$(
    sbatch --parsable --job-name=mulbench --array="1-$shards" --nodes=1 \
        ${alone[@]+"${alone[@]}"} ${memory[@]+"${memory[@]}"} \
        --output="$logs/shard-%a.log" --open-mode=append "$@" \
        /dev/stdin "$program" "$config" "$shards" "$out" <<'TASK'
#!/bin/bash
dir=$4/shard-$SLURM_ARRAY_TASK_ID
echo "$SLURM_ARRAY_JOB_ID" >"$dir.job"
exec "$1" sweep --update --shard "$SLURM_ARRAY_TASK_ID/$3" --out "$dir" -- "$2"
TASK
)
array=${array%%;*}

# It runs even if a task has failed, and names the shards that are missing. It takes only the reports
# that this array has written, since any other may be of an earlier config.
merge=$(
    sbatch --parsable --job-name=mulbench-merge --output="$logs/merge.log" "$@" \
        --dependency="afterany:$array" /dev/stdin "$program" "$out" "$array" <<'MERGE'
#!/bin/bash
parts=()
for mark in "$2"/shard-*.job; do
    report=${mark%.job}/report.json
    if grep -qsxF "$3" "$mark" && [[ -f $report && ! $mark -nt $report ]]; then
        parts+=("$report")
    fi
done
if ((${#parts[@]} == 0)); then
    echo "no task of job $3 wrote a report; see $2/shard-*.log" >&2
    exit 2
fi
exec "$1" merge "${parts[@]}" --out "$2/merged-$3"
MERGE
)
echo "job $array measures $shards shards; job ${merge%%;*} then writes $out/merged-$array/index.html"
