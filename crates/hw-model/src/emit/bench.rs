//! A design's test bench: its settings, and the parts that its ports and its product call for.

use std::io::{self, Write};

use crate::arch::Reduction;
use crate::design::Design;
use crate::stream::axi::padded;
use crate::stream::ntt::Prime;

/// A stream is simulated for about this many cycles, within the bounds on its products.
const CYCLE_BUDGET: u64 = 6_000;
/// Random operands, all ones, and two hard patterns under stalls.
const FEWEST_PRODUCTS: u64 = 4;
/// Every pair of the seven kinds of operand.
const ALL_PAIRS: u64 = 49;

pub(super) fn write(design: &Design, name: &str, out: &mut dyn Write) -> io::Result<()> {
    let (estimate, work) = (&design.estimate, &design.work);
    writeln!(
        out,
        "// Checks {name}.v: iverilog -o sim {name}.v {name}_tb.v && vvp sim\n"
    )?;
    writeln!(out, "module {name}_tb;")?;
    for (name, value) in settings(design) {
        writeln!(out, "    localparam integer {name} = {value};")?;
    }
    let mut wide = vec![("CYCLES", estimate.cycles), ("INTERVAL", estimate.interval)];
    wide.extend(
        work.ring()
            .map(|(n, q)| ("ROOT", Prime(q).root_of_unity(2 * n))),
    );
    for (name, value) in wide {
        writeln!(out, "    localparam [63:0] {name} = 64'd{value};")?;
    }
    writeln!(
        out,
        "    localparam AXI = 1'b{};",
        u8::from(estimate.params.axi_stream)
    )?;
    let mut parts = vec![include_str!("common.v")];
    if let Some(modulus) = work.modulus() {
        let (top, bits) = (work.bits() - 1, work.bits());
        writeln!(
            out,
            "    localparam [{top}:0] MODULUS = {bits}'h{modulus:x};"
        )?;
        parts.push(include_str!("reduce.v"));
    }
    parts.extend(match (estimate.stream, work.modulus()) {
        (None, None) => [include_str!("product.v"), include_str!("parallel.v")],
        (None, Some(_)) => [include_str!("residue.v"), include_str!("parallel.v")],
        (Some(_), None) => [include_str!("stream.v"), include_str!("words.v")],
        (Some(_), Some(_)) => [include_str!("stream.v"), include_str!("polynomial.v")],
    });
    parts.push(include_str!("stall.v"));
    write!(out, "\n{}\n", parts.join("\n"))?;
    let ports = match estimate.stream {
        _ if estimate.params.axi_stream => {
            ".aclk(clk), .aresetn(!rst),
        .s_axis_tvalid(in_valid), .s_axis_tready(in_ready), .s_axis_tdata({b, a}),
        .s_axis_tlast(in_last), .m_axis_tvalid(out_valid), .m_axis_tready(out_ready),
        .m_axis_tdata(p), .m_axis_tlast(out_last)"
        }
        Some(_) => {
            ".clk(clk), .rst(rst), .in_valid(in_valid), .in_ready(in_ready), .a(a), .b(b),
        .out_valid(out_valid), .out_ready(out_ready), .p(p)"
        }
        None => {
            ".clk(clk), .rst(rst), .in_valid(in_valid), .a(a), .b(b), .out_valid(out_valid), .p(p)"
        }
    };
    writeln!(out, "    {name} dut (\n        {ports}\n    );\nendmodule")
}

fn settings(Design { estimate, work, .. }: &Design) -> Vec<(&'static str, u64)> {
    let (bits, params) = (estimate.bits, estimate.params);
    let on_port = |bits| {
        if params.axi_stream {
            padded(bits)
        } else {
            bits
        }
    };
    let mut settings = match work.degree() {
        Some(n) => vec![("BITS", n * bits), ("DIGIT_BITS", bits), ("DEGREE", n)],
        None => vec![
            ("BITS", bits),
            ("DIGIT_BITS", params.digit_bits.unwrap_or(bits)),
        ],
    };
    let is_modular = work.modulus().is_some();
    settings.extend(is_modular.then_some(("MODULUS_BITS", bits)));
    let Some(stream) = estimate.stream else {
        let is_divided = params.reduction == Some(Reduction::Montgomery);
        settings.extend(is_modular.then_some(("RADIX_BITS", bits * u64::from(is_divided))));
        settings.extend([
            // A wrapper's queue, of up to twice the latency, must have the time to fill.
            (
                "PRODUCTS",
                3 * ALL_PAIRS + 6 * estimate.cycles * u64::from(params.axi_stream),
            ),
            ("IN_BITS", on_port(bits)),
            (
                "OUT_BITS",
                on_port(if is_modular { bits } else { 2 * bits }),
            ),
        ]);
        return settings;
    };
    let products = (CYCLE_BUDGET / estimate.interval).clamp(FEWEST_PRODUCTS, ALL_PAIRS);
    settings.extend([
        ("PRODUCTS", products),
        ("WORD_BITS", stream.word_bits),
        ("OUT_BITS", stream.word_bits),
        ("WORDS", stream.words),
        ("PRODUCT_WORDS", stream.product_words),
    ]);
    settings
}
