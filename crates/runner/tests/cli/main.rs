//! Tests of the `mulbench` binary, as a user runs it.

mod arithmetic;
#[cfg(target_os = "linux")]
mod build_peers;
mod hardware;
mod leak;
mod libraries;
mod modular;
mod paper;
mod plugins;
mod reports;
mod sweep;

fn mulbench() -> assert_cmd::Command {
    assert_cmd::Command::new(env!("CARGO_BIN_EXE_mulbench"))
}

/// The exit status, standard output and standard error of `mulbench LINE < input`.
fn run(line: &str, input: impl Into<Vec<u8>>) -> (i32, String, String) {
    let output = mulbench()
        .args(line.split(' '))
        .write_stdin(input)
        .output()
        .unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    (output.status.code().unwrap(), out, err)
}

#[track_caller]
fn prints(line: &str, input: impl Into<Vec<u8>>) -> String {
    let (status, out, err) = run(line, input);
    assert_eq!((status, err.as_str()), (0, ""), "{line}: {out}");
    out
}

#[track_caller]
fn refuses(line: &str, input: &str, cause: &str) {
    let (status, out, err) = run(line, input);
    assert_eq!((status, out.as_str()), (2, ""), "{line}: {err}");
    assert!(err.contains(cause), "{line}: {err}");
}

fn as_windows_saves(text: &str) -> Vec<u8> {
    let text = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    text.encode_utf16().flat_map(u16::to_le_bytes).collect()
}

#[track_caller]
fn assert_refused(run: assert_cmd::assert::Assert, cause: &str) {
    let refusal = run.code(2);
    let message = String::from_utf8_lossy(&refusal.get_output().stderr);
    assert!(message.contains(cause), "{message}");
}
