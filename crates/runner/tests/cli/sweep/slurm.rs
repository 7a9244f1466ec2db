//! `scripts/slurm-sweep.sh`, with a stand-in for `sbatch` that runs each task at once.

use std::fs;
use std::os::unix::fs::PermissionsExt;

use mulbench_report::Report;

use super::{BRISK, Lab};

const SBATCH: &str = r#"#!/bin/bash
echo "$*" >>calls
job=$(wc -l <calls) tasks=1
while [[ $1 != /dev/stdin ]]; do
    [[ $1 == --array=1-* ]] && tasks=${1#--array=1-}
    shift
done
script=$(cat)
for task in $(seq "$tasks"); do
    SLURM_ARRAY_JOB_ID=$job SLURM_ARRAY_TASK_ID=$task bash -c "$script" "$@" >>log 2>&1
done
echo "$job"
"#;

fn cluster() -> Lab {
    let lab = Lab::new(&["comba"], BRISK, "[[workload]]\nbits = [64, 128]");
    fs::write(lab.path("sbatch"), SBATCH).unwrap();
    fs::set_permissions(lab.path("sbatch"), PermissionsExt::from_mode(0o755)).unwrap();
    lab
}

/// Returns the merged report, if there is one.
fn submit(lab: &Lab, options: &[&str]) -> Option<Report> {
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/../../scripts/slurm-sweep.sh");
    let path = format!("{}:{}", lab.0.path().display(), env!("PATH"));
    let mut command = assert_cmd::Command::new(script);
    command.args(["config.toml", "2", "out"]).args(options);
    command
        .env("PATH", path)
        .env("MULBENCH", env!("CARGO_BIN_EXE_mulbench"));
    command.current_dir(&lab.0).assert().success();
    let array = lab.read("calls").lines().count() - 1;
    Report::read(&lab.path(&format!("out/merged-{array}"))).ok()
}

fn as_if_from_another_node(lab: &Lab) {
    for shard in ["out/shard-1/journal.jsonl", "out/shard-2/journal.jsonl"] {
        lab.edit(shard, "\"host\":\"", "\"host\":\"another-");
    }
}

#[test]
fn finished_shards_are_kept_only_while_the_config_is_the_same() {
    let lab = cluster();
    let first = submit(&lab, &[]).unwrap();
    as_if_from_another_node(&lab);
    assert_eq!(submit(&lab, &[]).unwrap().points, first.points);

    lab.edit("config.toml", "[64, 128]", "[192, 256]");
    let changed = submit(&lab, &[]).unwrap().points;
    assert_eq!(
        Vec::from_iter(changed.iter().map(|p| p.size.bits)),
        [192, 256]
    );

    lab.edit("config.toml", "[192, 256]", "[0]");
    assert_eq!(submit(&lab, &[]), None);
    assert!(lab.read("log").contains("no task of job 7 wrote a report"));
}

#[test]
fn the_users_way_of_asking_for_memory_replaces_ours() {
    let lab = cluster();
    submit(&lab, &["--mem-per-cpu=2G"]).unwrap();
    assert!(!lab.read("calls").contains("--mem=0"));
    submit(&lab, &["--mem-bind=local"]).unwrap();
    assert!(lab.read("calls").contains("--exclusive --mem=0"));
}
