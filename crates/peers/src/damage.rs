//! Refuses a damaged shared library before Linux's loader sees it. The loader maps a cut-off file
//! as if it were whole, and the process then dies of SIGBUS.

use std::fs::{self, File};
use std::io::{self, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};
use std::{env, str};

use mulbench_core::Error;

const ELF_MAGIC: &[u8] = b"\x7fELF";
/// The two bytes after the magic in a 64-bit little-endian file, the only kind that is examined.
const ELF_KIND: [u8; 2] = [2, 1];

/// Checks the files that loading `library` may open. The loader reports any that it cannot read.
pub(crate) fn check(library: &Path) -> Result<(), Error> {
    if cfg!(not(target_os = "linux")) {
        return Ok(());
    }
    for file in candidates(library) {
        let fault = match examine(&file) {
            Err(error) if error.kind() == io::ErrorKind::UnexpectedEof => "is cut off",
            Err(error) if error.kind() == io::ErrorKind::InvalidData => "is no shared library",
            _ => continue,
        };
        return Err(Error::Invalid(format!(
            "cannot load {}: the file {fault}, and must be built or installed again",
            file.display()
        )));
    }
    Ok(())
}

/// A path itself. For a bare name, the first such file on `LD_LIBRARY_PATH`, or else those in the
/// loader's cache and its usual folders.
fn candidates(library: &Path) -> Vec<PathBuf> {
    if library.file_name() != Some(library.as_os_str()) {
        return vec![library.to_owned()];
    }
    let search_path = env::var_os("LD_LIBRARY_PATH").filter(|path| !path.is_empty());
    let folders = search_path.iter().flat_map(env::split_paths);
    if let Some(file) = folders.map(|dir| dir.join(library)).find(|f| f.exists()) {
        return vec![file];
    }
    let cache = fs::read("/etc/ld.so.cache").unwrap_or_default();
    let strings = cache.split(|&byte| byte == 0).flat_map(str::from_utf8);
    let cached = strings.map(Path::new);
    let cached = cached.filter(|file| file.is_absolute() && file.ends_with(library));
    let multiarch = format!("/usr/lib/{}-linux-gnu", env::consts::ARCH);
    let usual = [&multiarch, "/usr/lib64", "/usr/lib"].map(|dir| Path::new(dir).join(library));
    cached.map(Path::to_owned).chain(usual).collect()
}

/// Fails with `InvalidData` if the file is not ELF, and with `UnexpectedEof` if it ends before one
/// of its segments or its table of sections does. Linkers put that table last.
fn examine(path: &Path) -> io::Result<()> {
    let mut file = File::open(path)?;
    let mut header = Vec::new();
    (&file).take(64).read_to_end(&mut header)?;
    if !header.iter().zip(ELF_MAGIC).all(|(x, y)| x == y) {
        return Err(io::ErrorKind::InvalidData.into());
    }
    if header.len() < 64 {
        return Err(io::ErrorKind::UnexpectedEof.into());
    }
    if header[4..6] != ELF_KIND {
        return Ok(());
    }
    // The offsets are those of `Elf64_Ehdr` and `Elf64_Phdr` in elf.h.
    let [segment_table, section_table] = [32, 40].map(|at| number(&header[at..][..8]));
    let [segments, section_size, sections] = [56, 58, 60].map(|at| number(&header[at..][..2]));
    let mut end = section_table.saturating_add(sections * section_size);
    file.seek(SeekFrom::Start(segment_table))?;
    for _ in 0..segments {
        let mut segment = [0; 56];
        file.read_exact(&mut segment)?;
        let [start, size] = [8, 32].map(|at| number(&segment[at..][..8]));
        if size > 0 {
            end = end.max(start.saturating_add(size));
        }
    }
    if file.metadata()?.len() < end {
        return Err(io::ErrorKind::UnexpectedEof.into());
    }
    Ok(())
}

fn number(little_endian: &[u8]) -> u64 {
    let bytes = little_endian.iter().rev();
    bytes.fold(0, |number, &byte| number << 8 | u64::from(byte))
}
