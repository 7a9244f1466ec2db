//! Memories of any depth, with a register on each side of every block RAM.
//!
//! A block is slow, and far from its neighbours, which leaves no time for a multiplexer. So a
//! deep memory is a tree. Each leaf is a row of blocks that needs none, and yields zero unless it
//! is addressed. Each node above passes the inputs down and joins the words, a cycle each way.

use std::sync::Arc;

use crate::device::Family;
use crate::netlist::{
    Array, Builder, Contents, Control, Expr, Shape, Signal, Storage, WritePort, bits_for,
};

/// One LUT joins this many words.
const BRANCHES: u64 = 4;

/// A read port. It yields zero unless `wanted`.
#[derive(Clone, Copy)]
pub(super) struct Read {
    pub(super) address: Signal,
    pub(super) wanted: Signal,
}

impl Read {
    pub(super) fn always(b: &mut Builder, address: Signal) -> Self {
        let wanted = b.constant(1);
        Self { address, wanted }
    }
}

/// The shape of a memory, or of a part of one.
#[derive(Clone, Copy)]
pub(super) struct MemoryTree {
    depth: u64,
    row_depth: u64,
    block_cycles: u64,
    /// The levels of nodes above the rows.
    height: u32,
}

impl MemoryTree {
    /// Rows are as deep as blocks can be without wasting their ninth bits. Xilinx's large blocks
    /// would do so for a ROM, whose rows Yosys then packs into halves behind a multiplexer.
    pub(super) fn new(b: &Builder, depth: u64, writable: bool) -> Self {
        let row_depth = match b.family() {
            Family::Xc7 | Family::Ultrascale if writable => 4096,
            _ => 2048,
        };
        let rows = depth.div_ceil(row_depth);
        Self {
            depth,
            row_depth,
            block_cycles: Storage::Blocks.read_cycles(row_depth, b.family()),
            height: (rows - 1).checked_ilog(BRANCHES).map_or(0, |log| log + 1),
        }
    }

    /// The cycles from an address to its word. Reads and writes keep their order.
    pub(super) fn latency(self) -> u64 {
        2 + self.block_cycles + 2 * u64::from(self.height)
    }

    /// The word at each of `reads`. Memories of one `name` must be alike.
    pub(super) fn build(
        self,
        b: &mut Builder,
        name: &str,
        contents: &Contents,
        reads: &[Read],
    ) -> Vec<Signal> {
        let address = |x: Signal| (x, bits_for(self.depth - 1));
        let mut ports = Vec::new();
        for (index, read) in reads.iter().enumerate() {
            ports.push((format!("address{index}"), address(read.address)));
            ports.push((format!("wanted{index}"), (read.wanted, 1)));
        }
        if let Contents::Written(write) = *contents {
            ports.push(("write".into(), (write.when, 1)));
            ports.push(("data".into(), (write.data, write.data.width)));
            ports.extend(write.address.map(|x| ("write_address".into(), address(x))));
        }
        let module = b.module(&format!("{name}_{}_at{}", self.depth, self.height), |b| {
            let mut inputs = Vec::new();
            for (port, (_, width)) in &ports {
                let input = b.input(port, Shape::unsigned(*width));
                inputs.push(match width {
                    1 => b.reg(&format!("{port}_in"), input),
                    _ => b.copy(&format!("{port}_in"), input),
                });
            }
            let (read_ports, write_port) = inputs.split_at(2 * reads.len());
            let read = |port: &[Signal]| Read {
                address: port[0],
                wanted: port[1],
            };
            let reads: Vec<_> = read_ports.chunks(2).map(read).collect();
            let contents = match *write_port {
                [when, data, ..] => Contents::Written(WritePort {
                    when,
                    address: write_port.get(2).copied(),
                    data,
                }),
                _ => contents.clone(),
            };
            let words = match self.height {
                0 => self.row(b, contents, &reads),
                _ => self.node(b, name, &contents, &reads),
            };
            for (index, word) in words.into_iter().enumerate() {
                b.output(&format!("word{index}"), word);
            }
        });
        let inputs: Vec<_> = ports.iter().map(|&(_, (input, _))| input).collect();
        b.instance(name, module, &inputs)
    }

    fn row(self, b: &mut Builder, contents: Contents, reads: &[Read]) -> Vec<Signal> {
        let array = Array {
            depth: self.depth.next_power_of_two().max(2),
            contents,
            storage: Storage::Blocks,
            read_enable: None,
        };
        let addresses: Vec<_> = reads.iter().map(|read| read.address).collect();
        let words = b.array("blocks", array, &addresses);
        let held = |(word, read): (Signal, &Read)| {
            let unwanted = b.reg("unwanted", !read.wanted);
            let unwanted = b.at(unwanted, word.time);
            b.reg_with("word", word, Control::ALWAYS.clear(unwanted))
        };
        words.into_iter().zip(reads).map(held).collect()
    }

    fn node(self, b: &mut Builder, name: &str, contents: &Contents, reads: &[Read]) -> Vec<Signal> {
        let span = self.row_depth * BRANCHES.pow(self.height - 1);
        let mut branches = Vec::new();
        for index in 0..self.depth.div_ceil(span) {
            let mut if_here = |flag: Signal, address: Signal| {
                if self.depth <= span {
                    return flag;
                }
                let number = b.constant(index);
                let here = Expr::equal(address.above(span.ilog2().into()), number);
                let here = b.wire("here", here);
                b.wire("chosen", Expr::and(&[flag, here]))
            };
            let (name, contents) = match contents.clone() {
                Contents::Written(mut port) => {
                    port.when = if_here(port.when, port.address.unwrap_or(reads[0].address));
                    (name.to_owned(), Contents::Written(port))
                }
                Contents::Fixed { width, words } => {
                    let words = Arc::new(move |address| words(index * span + address));
                    (format!("{name}_{index}"), Contents::Fixed { width, words })
                }
            };
            let narrowed = |read: &Read| Read {
                wanted: if_here(read.wanted, read.address),
                ..*read
            };
            let reads: Vec<_> = reads.iter().map(narrowed).collect();
            let branch = Self {
                depth: span.min(self.depth - index * span),
                height: self.height - 1,
                ..self
            };
            branches.push(branch.build(b, &name, &contents, &reads));
        }
        let joined = |port: usize| {
            let words: Vec<_> = branches.iter().map(|words| words[port]).collect();
            b.reg("word", Expr::or(&words))
        };
        (0..reads.len()).map(joined).collect()
    }
}
