//! The memory of points.

use super::address::Rows;
use super::plan::NttPlan;
use crate::netlist::{Builder, Contents, Expr, Signal, WritePort};
use crate::stream::memory::{MemoryTree, Read};

/// Two banks of P memories. Rows that a cycle needs together are always in different banks.
pub(super) struct Banks {
    memory: MemoryTree,
    /// The words that the memories yield, bank by bank, declared ahead of the memories.
    words: Vec<Signal>,
    read_addresses: [Signal; 2],
}

/// Exchanges two rows if `swap`.
fn swapped(b: &mut Builder, name: &str, swap: Signal, rows: &[Signal]) -> Vec<Signal> {
    b.part("routing");
    let swap = b.at(swap, rows[0].time - 1);
    let other = rows.iter().cycle().skip(rows.len() / 2);
    let chosen = |(&same, &other)| {
        let swap = b.copy("swap", swap);
        b.reg(name, Expr::mux(swap, other, same))
    };
    rows.iter().zip(other).map(chosen).collect()
}

impl Banks {
    pub(super) fn new(b: &mut Builder, plan: &NttPlan, reads: &Rows) -> Self {
        b.comment("Two rows are read in each cycle, one from each bank.");
        let memory = MemoryTree::new(b, plan.rows(), true);
        let (width, time) = (plan.field.width(), reads.time() + memory.latency());
        let word = |_| b.declare("point_read", width).retimed(time);
        Self {
            memory,
            words: (0..2 * plan.lanes).map(word).collect(),
            read_addresses: reads.addresses,
        }
    }

    pub(super) fn read(&self, b: &mut Builder, reads: &Rows) -> Vec<Signal> {
        swapped(b, "from_bank", reads.swap, &self.words)
    }

    pub(super) fn write(&self, b: &mut Builder, writes: &Rows, rows: &[Signal], when: Signal) {
        let rows = swapped(b, "to_bank", writes.swap, rows);
        b.part("operand memory");
        b.comment("The banks.");
        let lanes = rows.len() / 2;
        for (index, (&data, &word)) in rows.iter().zip(&self.words).enumerate() {
            let bank = index / lanes;
            let contents = Contents::Written(WritePort {
                when,
                address: Some(writes.addresses[bank]),
                data,
            });
            let read = Read::always(b, self.read_addresses[bank]);
            let stored = self.memory.build(b, "bank", &contents, &[read])[0];
            b.assign(word, stored);
        }
    }
}
