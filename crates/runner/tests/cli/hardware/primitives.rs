//! What synthesis reads of an ECP5 design, simulated over models of the two primitives.

use std::fs;

use tempfile::tempdir;

use super::{installed, passes, printed};

/// The numbered pins of a primitive, highest first.
fn pins(name: &str, count: usize) -> String {
    Vec::from_iter((0..count).rev().map(|pin| format!("{name}{pin}"))).join(", ")
}

/// Each register that the parameters ask for is a stage, in the order input, pipeline, output.
fn multiplier() -> String {
    let [a, b, c, p] = [("A", 18), ("B", 18), ("C", 18), ("P", 36)].map(|(x, n)| pins(x, n));
    format!(
        r#"module MULT18X18D #(parameter REG_INPUTA_CLK = "NONE", REG_INPUTB_CLK = "NONE",
            REG_PIPELINE_CLK = "NONE", REG_OUTPUT_CLK = "NONE")
          (input CLK0, CE0, RST0, SOURCEA, SOURCEB, SIGNEDA, SIGNEDB, {a}, {b}, {c}, output {p});
          wire [35:0] a = {{{{18{{SIGNEDA & A17}}}}, {a}}}, b = {{{{18{{SIGNEDB & B17}}}}, {b}}};
          reg [35:0] a_held, b_held, piped, out;
          wire [35:0] made = (REG_INPUTA_CLK == "CLK0" ? a_held : a) * (REG_INPUTB_CLK == "CLK0" ? b_held : b);
          wire [35:0] next = REG_PIPELINE_CLK == "CLK0" ? piped : made;
          always @(posedge CLK0) if (CE0 && !RST0) {{a_held, b_held, piped, out}} <= {{a, b, made, next}};
          assign {{{p}}} = REG_OUTPUT_CLK == "CLK0" ? out : next;
        endmodule
        "#
    )
}

/// Words of 9, 18 or 36 bits. Only port A writes.
fn block_ram() -> String {
    let [ada, adb] = ["ADA", "ADB"].map(|name| pins(name, 14));
    let [dia, dib, doa, dob] = ["DIA", "DIB", "DOA", "DOB"].map(|name| pins(name, 18));
    let values = Vec::from_iter((0..64).rev().map(|index| format!("INITVAL_{index:02X}")));
    let (declared, values) = (values.join(" = 0, "), values.join(", "));
    let (csa, csb) = (pins("CSA", 3), pins("CSB", 3));
    format!(
        r#"module DP16KD #(parameter DATA_WIDTH_A = 18, DATA_WIDTH_B = 18, REGMODE_A = "NOREG",
            REGMODE_B = "NOREG", WRITEMODE_A = "NORMAL", parameter [319:0] {declared} = 0)
          (input CLKA, CLKB, WEA, WEB, CEA, CEB, OCEA, OCEB, RSTA, RSTB, {csa}, {csb},
           {ada}, {adb}, {dia}, {dib}, output {doa}, {dob});
          localparam BYTES = DATA_WIDTH_A / 9;
          reg [8:0] bytes [0:2047];
          reg [20479:0] values;
          integer i;
          initial begin
            values = {{{values}}};
            for (i = 0; i < 2048; i = i + 1) bytes[i] = values[i / 2 * 20 + i % 2 * 9 +: 9];
          end
          wire [13:0] at_a = {{{ada}}}, at_b = {{{adb}}};
          wire [35:0] data = {{{dib}, {dia}}};
          wire [10:0] first_a = at_a / (8 * BYTES) * BYTES, first_b = at_b / (8 * BYTES) * BYTES;
          reg [35:0] read_a, read_b, held_a, held_b;
          always @(posedge CLKA) begin
            for (i = 0; i < BYTES; i = i + 1) begin
              if (CEA) read_a[9 * i +: 9] <= bytes[first_a + i];
              if (CEB) read_b[9 * i +: 9] <= bytes[first_b + i];
              if (CEA && WEA && (BYTES == 1 || at_a[i])) begin
                bytes[first_a + i] <= data[9 * i +: 9];
                read_a[9 * i +: 9] <= WRITEMODE_A == "WRITETHROUGH" ? data[9 * i +: 9] : 9'bx;
              end
            end
            if (OCEA) held_a <= read_a;
            if (OCEB) held_b <= read_b;
          end
          wire [35:0] a = REGMODE_A == "OUTREG" ? held_a : read_a, b = REGMODE_B == "OUTREG" ? held_b : read_b;
          assign {{{dob}, {doa}}} = BYTES == 4 ? b : {{b[17:0], a[17:0]}};
        endmodule
        "#
    )
}

#[test]
fn the_primitives_compute_what_the_plain_verilog_does() {
    if !installed("iverilog") {
        return;
    }
    let dir = tempdir().unwrap();
    fs::write(dir.path().join("ecp5.v"), multiplier() + &block_ram()).unwrap();
    let designs = [
        "vertical --bits 40",
        "vertical-comba --bits 100 --lanes 2",
        "ntt --degree 16 --modulus 2^62-2^16+1 --lanes 1",
    ];
    for design in designs {
        printed(
            dir.path(),
            &format!("emit --device ecp5-85f --arch {design}"),
        );
        let files = ["-DSYNTHESIS", "mul.v", "mul_tb.v", "ecp5.v"];
        assert!(passes(dir.path(), &files), "{design}");
    }
    // The models are really in use: without one of its registers, the last design fails.
    let verilog = fs::read_to_string(dir.path().join("mul.v")).unwrap();
    for (right, wrong) in [
        ("PIPELINE_CLK(\"CLK0", "PIPELINE_CLK(\"NONE"),
        ("OUTREG", "NOREG"),
    ] {
        fs::write(dir.path().join("mul.v"), verilog.replace(right, wrong)).unwrap();
        assert!(!passes(
            dir.path(),
            &["-DSYNTHESIS", "mul.v", "mul_tb.v", "ecp5.v"]
        ));
    }
}
