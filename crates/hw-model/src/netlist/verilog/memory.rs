//! Memories and tables, in the forms that synthesis recognises.

use std::io;

use super::printer::{Printer, literal, range};
use crate::netlist::ram::Memory;
use crate::netlist::{Contents, Signal, Storage, bits_for};

impl Printer<'_> {
    pub(super) fn memory(&mut self, memory: &Memory) -> io::Result<()> {
        let rom = match &memory.array.contents {
            Contents::Fixed { words, .. } => (0..memory.array.depth).map(&**words).collect(),
            Contents::Written { .. } => Vec::new(),
        };
        if !memory.is_instantiated {
            return self.inferred_memory(memory, &rom);
        }
        writeln!(self.out, "`ifdef SYNTHESIS")?;
        self.block_rams(memory, &rom)?;
        writeln!(self.out, "`else")?;
        self.inferred_memory(memory, &rom)?;
        writeln!(self.out, "`endif")
    }

    fn inferred_memory(&mut self, memory: &Memory, rom: &[u64]) -> io::Result<()> {
        let Memory {
            name, array, reads, ..
        } = memory;
        let (word, last) = (range(array.width()), array.depth - 1);
        let style = match array.storage {
            Storage::Blocks => "block",
            Storage::Luts => "distributed",
        };
        writeln!(
            self.out,
            "    (* ram_style = \"{style}\", no_rw_check *) reg {word}{name} [0:{last}];"
        )?;
        let address_bits = bits_for(last);
        let (mut lines, mut written_through) = (Vec::new(), None);
        match array.contents {
            Contents::Fixed { width, .. } => self.initialise(name, width, rom)?,
            Contents::Written {
                when,
                address,
                data,
            } => {
                let (when, data) = (self.signal(when), self.signal(data));
                let place = self.resized(address.unwrap_or(reads[0].0), address_bits);
                lines.push(format!("if ({when}) {name}[{place}] <= {data};"));
                written_through = address.is_none().then(|| format!("{when} ? {data} : "));
            }
        }
        for &(from, word) in reads {
            self.declare(word)?;
            let (guard, from) = (
                self.guard(array.read_enable),
                self.resized(from, address_bits),
            );
            let through = written_through.take().unwrap_or_default();
            let (width, mut word) = (word.width, self.names[word.net].clone());
            if memory.is_instantiated {
                writeln!(self.out, "    reg {}{word}_early;", range(width))?;
                lines.push(format!("{guard}{word} <= {word}_early;"));
                word += "_early";
            }
            lines.push(format!("{guard}{word} <= {through}{name}[{from}];"));
        }
        let lines = lines.join("\n        ");
        writeln!(
            self.out,
            "    always @(posedge clk) begin\n        {lines}\n    end"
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
