//! Hashes that are the same in every process. They may change with the compiler, but then so has
//! the program. They are in this crate because it is always optimised.

use std::fs::File;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hasher};
use std::io::{self, BufRead, BufReader};
use std::path::Path;

use crate::limb;

/// The error bound is part of the hash, so that an approximate product can vouch for no exact one.
pub fn of_result(result: &[u64], bound: Option<u32>) -> u64 {
    BuildHasherDefault::<DefaultHasher>::new().hash_one((limb::trimmed(result), bound))
}

pub fn of_file(path: &Path) -> io::Result<u64> {
    let mut file = BufReader::with_capacity(1 << 16, File::open(path)?);
    let mut hasher = DefaultHasher::new();
    while let chunk @ [_, ..] = file.fill_buf()? {
        hasher.write(chunk);
        let length = chunk.len();
        file.consume(length);
    }
    Ok(hasher.finish())
}
