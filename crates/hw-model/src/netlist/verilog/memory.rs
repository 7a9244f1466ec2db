//! Memories and tables, in the forms that synthesis recognises.

use std::io;

use super::printer::{Printer, literal, range};
use crate::netlist::module::{Contents, Memory};
use crate::netlist::{Signal, bits_for};

impl Printer<'_> {
    pub(super) fn memory(&mut self, memory: &Memory) -> io::Result<()> {
        let Memory { name, depth, .. } = memory;
        let (word, last) = (range(memory.reads[0].1.width), depth - 1);
        writeln!(
            self.out,
            "    (* ram_style = \"block\", no_rw_check *) reg {word}{name} [0:{last}];"
        )?;
        let address_bits = bits_for(last);
        let mut lines = Vec::new();
        match memory.contents {
            Contents::Fixed(ref words) => self.initialise(name, 64, &words())?,
            Contents::Written {
                when,
                address,
                data,
                ..
            } => {
                let (when, data) = (self.signal(when), self.signal(data));
                let address = self.resized(address, address_bits);
                lines.push(format!("if ({when}) {name}[{address}] <= {data};"));
            }
        }
        for &(from, word) in &memory.reads {
            self.declare(word)?;
            let mut value = format!("{name}[{}]", self.resized(from, address_bits));
            if let Contents::Written {
                when,
                address,
                data,
                through: true,
            } = memory.contents
                && address == from
            {
                value = format!("{} ? {} : {value}", self.signal(when), self.signal(data));
            }
            lines.push(format!("{} <= {value};", self.names[word.net]));
        }
        let (guard, lines) = (self.guard(memory.enable), lines.join("\n        "));
        writeln!(
            self.out,
            "    always @(posedge clk) {guard}begin\n        {lines}\n    end"
        )
    }

    pub(super) fn table(&mut self, out: Signal, index: Signal, entries: &[u64]) -> io::Result<()> {
        let name = format!("{}_table", self.names[out.net]);
        let (word, last) = (range(out.width), entries.len() - 1);
        writeln!(
            self.out,
            "    (* ram_style = \"logic\" *) reg {word}{name} [0:{last}];"
        )?;
        self.initialise(&name, out.width, entries)?;
        let value = format!("{name}[{}]", self.signal(index));
        self.assign(out, &value)
    }

    /// Short blocks, because Yosys takes quadratic time over one long block.
    fn initialise(&mut self, name: &str, width: u64, words: &[u64]) -> io::Result<()> {
        let per_line = if width > 32 { 2 } else { 4 };
        for (line, words) in words.chunks(per_line).enumerate() {
            write!(self.out, "    initial begin")?;
            for (index, &word) in (line * per_line..).zip(words) {
                write!(self.out, " {name}[{index}] = {};", literal(word, width))?;
            }
            writeln!(self.out, " end")?;
        }
        Ok(())
    }
}
