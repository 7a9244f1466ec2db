//! The ECP5's multiplier and block RAM with all their registers, which Yosys does not infer.

use std::io::{self, Write};

use super::printer::{Printer, literal, range};
use crate::netlist::module::Module;
use crate::netlist::ram::{BLOCK_BITS, Memory};
use crate::netlist::{Contents, Signal};

const PORT_BITS: u64 = 18;
const ADDRESS_PINS: u64 = 14;
/// An initial value holds 16 words of 18 bits, each in 20.
const WORDS_IN_A_VALUE: usize = 16;

fn in_lines(pins: &[String]) -> String {
    let lines: Vec<_> = pins.chunks(6).map(|line| line.join(", ")).collect();
    lines.join(",\n        ")
}

/// The body of a module whose two inputs are factors, and whose output is their product.
pub(super) fn write_multiplier(module: &Module, out: &mut dyn Write) -> io::Result<()> {
    let mut pins = Vec::new();
    for (port, &factor) in ["A", "B"].iter().zip(&module.inputs) {
        let name = &module.net(factor).name;
        let pin = |bit: u64| match bit < factor.width || factor.signed {
            true => format!(".{port}{bit}({name}[{}])", bit.min(factor.width - 1)),
            false => format!(".{port}{bit}(1'b0)"),
        };
        pins.extend((0..PORT_BITS).map(pin));
    }
    pins.extend((0..PORT_BITS).map(|bit| format!(".C{bit}(1'b0)")));
    let (name, product) = &module.outputs[0];
    pins.extend((0..product.width).map(|bit| format!(".P{bit}({name}[{bit}])")));
    let (pins, signed) = (in_lines(&pins), literal(product.signed.into(), 1));
    writeln!(
        out,
        r#"    MULT18X18D #(
        .REG_INPUTA_CLK("CLK0"), .REG_INPUTB_CLK("CLK0"),
        .REG_PIPELINE_CLK("CLK0"), .REG_OUTPUT_CLK("CLK0")
    ) block (
        .CLK0(clk), .CE0(1'b1), .RST0(1'b0), .SOURCEA(1'b0), .SOURCEB(1'b0),
        .SIGNEDA({signed}), .SIGNEDB({signed}),
        {pins}
    );"#
    )
}

/// The pin for a bit of a block's word. The widest words take the pins of both ports.
fn data_pin(direction: char, port: char, bit: u64, width: u64) -> String {
    match width > PORT_BITS {
        true if bit < PORT_BITS => format!("D{direction}A{bit}"),
        true => format!("D{direction}B{}", bit - PORT_BITS),
        false => format!("D{direction}{port}{bit}"),
    }
}

/// The parameters that fill a block with `width` bits of each word, from bit `low`.
fn initial_values(words: &[u64], low: u64, width: u64) -> String {
    let bits = |&word: &u64| (low..low + width).map(move |bit| u128::from(word) >> bit & 1);
    let bits: Vec<_> = words.iter().flat_map(bits).collect();
    let number = |bits: &[u128]| bits.iter().rev().fold(0, |high, bit| high << 1 | bit);
    let stored: Vec<_> = bits.chunks(PORT_BITS as usize).map(number).collect();
    let value = |(index, words): (usize, &[u128])| {
        let digits: Vec<_> = words
            .iter()
            .rev()
            .map(|word| format!("{word:05x}"))
            .collect();
        format!(",\n        .INITVAL_{index:02X}(320'h{})", digits.concat())
    };
    stored
        .chunks(WORDS_IN_A_VALUE)
        .enumerate()
        .map(value)
        .collect()
}

impl Printer<'_> {
    /// Blocks side by side. Port A writes, and port B reads; A reads too if there are two reads.
    pub(super) fn block_rams(&mut self, memory: &Memory, rom: &[u64]) -> io::Result<()> {
        let Memory { array, reads, .. } = memory;
        let (width, is_shared) = (memory.block_width(BLOCK_BITS), reads.len() > 1);
        for (_, word) in reads {
            writeln!(
                self.out,
                "    wire {}{};",
                range(word.width),
                self.names[word.net]
            )?;
        }
        let data = match array.contents {
            Contents::Fixed { .. } => None,
            Contents::Written(port) => Some(port.data),
        };
        let controls = self.block_controls(memory, width);
        for low in (0..array.width()).step_by(width as usize) {
            let mut pins = controls.clone();
            for bit in 0..width {
                let input = self.bit_or_zero(data, low + bit);
                pins.push(format!(".{}({input})", data_pin('I', 'A', bit, width)));
            }
            for (port, &(_, word)) in ['B', 'A'].into_iter().zip(reads.iter().rev()) {
                for bit in 0..width.min(word.width - low) {
                    let output = self.select(word.net, low + bit, 1);
                    pins.push(format!(".{}({output})", data_pin('O', port, bit, width)));
                }
            }
            let mode = if is_shared { "WRITETHROUGH" } else { "NORMAL" };
            writeln!(
                self.out,
                r#"    DP16KD #(
        .DATA_WIDTH_A({width}), .DATA_WIDTH_B({width}), .REGMODE_A("OUTREG"), .REGMODE_B("OUTREG"),
        .WRITEMODE_A("{mode}"){}
    ) {}_from{low} (
        {}
    );"#,
                initial_values(rom, low, width),
                memory.name,
                in_lines(&pins)
            )?;
        }
        Ok(())
    }

    fn bit_or_zero(&mut self, x: Option<Signal>, bit: u64) -> String {
        let x = x.filter(|x| bit < x.width);
        x.map_or_else(|| literal(0, 1), |x| self.signal(x.bit(bit)))
    }

    /// The pins that all the blocks of a memory share.
    fn block_controls(&mut self, memory: &Memory, width: u64) -> Vec<String> {
        let Memory { array, reads, .. } = memory;
        let (when, written) = match array.contents {
            Contents::Written(port) => (Some(port.when), port.address.or(Some(reads[0].0))),
            Contents::Fixed { .. } => (None, None),
        };
        let (when, zero, one) = (self.bit_or_zero(when, 0), literal(0, 1), literal(1, 1));
        let reading = array.read_enable.map_or(one.clone(), |x| self.signal(x));
        // The address starts at a higher pin for wider words. The lowest pins then enable bytes.
        let (first_pin, bytes) = (u64::from(width.ilog2()), 2 * (width / PORT_BITS));
        let writes = if width > PORT_BITS { &one } else { &when };
        let ports = [
            ('A', writes, &one, written),
            ('B', &zero, &reading, Some(reads[reads.len() - 1].0)),
        ];
        let mut pins = Vec::new();
        for (port, writes, enable, address) in ports {
            let controls = [
                ("WE", writes),
                ("CE", enable),
                ("OCE", &reading),
                ("RST", &zero),
            ];
            pins.push(format!(".CLK{port}(clk)"));
            pins.extend(controls.map(|(pin, value)| format!(".{pin}{port}({value})")));
            pins.extend((0..3).map(|pin| format!(".CS{port}{pin}({zero})")));
            let address = address.map(|x| x.slice(0, array.depth.ilog2().into()));
            for pin in 0..ADDRESS_PINS {
                let value = match pin.checked_sub(first_pin) {
                    Some(bit) => self.bit_or_zero(address, bit),
                    None if port == 'A' && pin < bytes => when.clone(),
                    None => zero.clone(),
                };
                pins.push(format!(".AD{port}{pin}({value})"));
            }
        }
        pins
    }
}
