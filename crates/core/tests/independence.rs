//! The checker shares no arithmetic with any contestant.

use std::fs;
use std::path::{Path, PathBuf};

/// All that the checker may take from the rest of the crate: plain data, seeds and itself.
const ALLOWED: [&str; 10] = [
    "Batch",
    "Dot",
    "Error",
    "Pair",
    "Problem",
    "Ring",
    "Trial",
    "check",
    "operation",
    "random",
];

fn sources(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let below = |path: PathBuf| {
        if path.is_dir() {
            sources(&path)
        } else {
            vec![path]
        }
    };
    entries.flat_map(below).collect()
}

/// The names that follow `crate::` in the code before a file's tests.
fn imports(code: &str) -> Vec<&str> {
    let names = code.split("crate::").skip(1).flat_map(|rest| {
        let end = if rest.starts_with('{') {
            rest.find('}')
        } else {
            rest.find([':', ';'])
        };
        rest[..end.unwrap()].split(|c: char| !c.is_alphanumeric() && c != '_')
    });
    names.filter(|name| !name.is_empty()).collect()
}

#[test]
fn the_checker_and_the_contestants_keep_to_their_own_arithmetic() {
    let mut checked = 0;
    for path in sources(Path::new("src")) {
        let text = fs::read_to_string(&path).unwrap();
        let code = text.split("#[cfg(test)]").next().unwrap();
        let in_checker = path.starts_with("src/check")
            || path.ends_with("check.rs")
            || path.ends_with("quotient.rs");
        let in_harness = path.starts_with("src/operation") || path.starts_with("src/conformance");
        if in_checker {
            let shared = imports(code)
                .into_iter()
                .find(|name| !ALLOWED.contains(name));
            assert_eq!(shared, None, "{}", path.display());
            for shared in [".is_prime()", "mulbench_base"] {
                assert!(!code.contains(shared), "{}", path.display());
            }
            checked += 1;
        } else if !in_harness {
            let parts = ["check::field", "check::natural", "check::reference"];
            assert!(
                !parts.iter().any(|part| code.contains(part)),
                "{}",
                path.display()
            );
        }
    }
    assert!(checked >= 8, "the checker has moved");
}
