//! Memories and tables, in the forms that synthesis recognises.

use std::io;

use super::printer::{Printer, literal, range};
use crate::netlist::module::LookupTable;
use crate::netlist::ram::Memory;
use crate::netlist::{Contents, Storage, bits_for};

impl Printer<'_> {
    pub(super) fn memory(&mut self, memory: &Memory) -> io::Result<()> {
        let rom = match &memory.array.contents {
            Contents::Fixed { words, .. } => (0..memory.array.depth).map(&**words).collect(),
            Contents::Written(_) => Vec::new(),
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
            Contents::Written(port) => {
                let (when, data) = (self.signal(port.when), self.signal(port.data));
                let place = self.resized(port.address.unwrap_or(reads[0].0), address_bits);
                lines.push(format!("if ({when}) {name}[{place}] <= {data};"));
                if port.address.is_none() {
                    written_through = Some(format!("{when} ? {data} : "));
                }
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

    pub(super) fn table(&mut self, table: &LookupTable) -> io::Result<()> {
        let (out, entries) = (table.out, &table.entries);
        let name = format!("{}_table", self.names[out.net]);
        let (word, last) = (range(out.width), entries.len() - 1);
        writeln!(
            self.out,
            "    (* ram_style = \"logic\" *) reg {word}{name} [0:{last}];"
        )?;
        self.initialise(&name, out.width, entries)?;
        let value = format!("{name}[{}]", self.signal(table.index));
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
