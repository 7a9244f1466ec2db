//! The comment that opens a design: what it computes, how to write it again, and how to drive it.

use std::io::{self, Write};
use std::path::Path;

use super::name::DEFAULT_NAME;
use crate::arch::Reduction;
use crate::clock::ClockSource;
use crate::design::Design;
use crate::device::Device;
use crate::estimate::Estimate;
use crate::stream::axi::padded;

pub(super) fn write(
    whole: &Design,
    name: &str,
    device_file: Option<&Path>,
    out: &mut dyn Write,
) -> io::Result<()> {
    let design = &whole.estimate;
    let clock = match design.clock_source {
        ClockSource::Predicted => format!("; a predicted {} MHz", design.clock_mhz),
        ClockSource::Bounded => format!("; a bound of {} MHz, before routing", design.clock_mhz),
        ClockSource::Assumed => String::new(),
    };
    let Estimate {
        dsp, lut, ff, bram, ..
    } = design;
    let reset = match design.params.axi_stream {
        true => "aresetn is synchronous and active low",
        false => "rst is synchronous and active high",
    };
    let text = format!(
        "{}\nWritten by: {}\nEstimate: {dsp} DSP, {lut} LUT, {ff} FF, {bram} block RAM{clock}.\n\n\
         {}\n{reset}. `keep` marks the registers that belong in the\n\
         fabric; the others are there for DSP blocks and block RAM to absorb.",
        function(design),
        command(design, &whole.device, name, device_file),
        protocol(design),
    );
    for line in text.lines() {
        writeln!(out, "{}", format!("// {line}").trim_end())?;
    }
    writeln!(out, "\n/* verilator lint_off DECLFILENAME */")
}

fn function(design: &Estimate) -> String {
    let bits = design.bits;
    match (&design.modulus, design.degree, design.params.reduction) {
        (None, ..) => format!("p = a * b, for unsigned operands of {bits} bits."),
        (Some(q), Some(n), _) => format!(
            "p = a * b modulo X^{n} + 1 and {q}.\n\
             Each coefficient has {bits} bits, and must be below the modulus."
        ),
        (Some(m), _, Some(Reduction::Montgomery)) => {
            format!("p = a * b / 2^{bits} mod M, for a and b below M = {m}.")
        }
        (Some(m), ..) => format!("p = a * b mod M, for a and b below M = {m}."),
    }
}

fn protocol(design: &Estimate) -> String {
    let (cycles, is_axi) = (design.cycles, design.params.axi_stream);
    let Some(stream) = design.stream else {
        let half = padded(design.bits);
        return match is_axi {
            true => format!(
                "One pair a beat: a from bit 0 of s_axis_tdata, and b from bit {half}. Without stalls\n\
                 p follows on m_axis_tdata after {cycles} cycles, with the same tlast."
            ),
            false => format!(
                "One pair a cycle. p and out_valid follow a, b and in_valid by {cycles} cycles."
            ),
        };
    };
    let (words, bits, back) = (stream.words, stream.word_bits, stream.product_words);
    let contents = match design.degree {
        Some(n) => {
            let (lanes, apart) = (n / words, bits * words / n);
            format!("lowest first, with a coefficient every {apart} bits and {lanes} in each")
        }
        None => "lowest first and padded with zeros".into(),
    };
    let ports = match is_axi {
        true => format!(
            "Send a packet of {words} beats, each with {bits} bits of a and above them {bits} of b,\n\
             {contents}. An early tlast leaves the rest zero.\n\
             p comes back as a packet of {back} beats."
        ),
        false => format!(
            "A word moves in each cycle in which valid and ready are both high. Send {words} words of\n\
             {bits} bits on a and b together, {contents}; {back} come back on p."
        ),
    };
    format!("{ports}\nWithout stalls the last leaves {cycles} cycles after the first was taken.")
}

fn command(design: &Estimate, device: &Device, name: &str, device_file: Option<&Path>) -> String {
    let work = match (&design.modulus, design.degree) {
        (None, _) => format!("--bits {}", design.bits),
        (Some(q), Some(n)) => format!("--operation ring-mul --degree {n} --modulus {q}"),
        (Some(m), None) => format!("--operation modmul --modulus {m}"),
    };
    let chip = device.full_name();
    let device = match device_file {
        Some(path) => quoted(path.as_os_str().as_encoded_bytes()),
        None if Device::builtin(&chip).as_ref() == Ok(device) => chip,
        None => "device.toml".into(),
    };
    let name = match name {
        DEFAULT_NAME => String::new(),
        name => format!(" --name {name}"),
    };
    let (arch, params) = (design.arch, design.params);
    format!("mulbench hw emit --arch {arch} {work} {params} --device {device}{name}")
}

/// One word of a shell command, on one line of ASCII. Tools read directives in comments, so
/// whatever is not plainly part of a path is written as an escape.
fn quoted(path: &[u8]) -> String {
    let is_plain = |byte: &u8| byte.is_ascii_alphanumeric() || b"/._-".contains(byte);
    let escaped = |byte: &u8| match is_plain(byte) {
        true => char::from(*byte).to_string(),
        false => format!("\\{byte:03o}"),
    };
    let text: String = path.iter().map(escaped).collect();
    match path.iter().all(is_plain) {
        true => text,
        false => format!("\"$(printf -- '{text}')\""),
    }
}
