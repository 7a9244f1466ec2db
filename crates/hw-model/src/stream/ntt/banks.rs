//! The memory of points.

use super::address::Rows;
use super::plan::Plan;
use crate::netlist::{Builder, Contents, Expr, Signal};

/// Two banks of P memories. Rows that a cycle needs together are always in different banks.
pub(super) struct Banks {
    /// The words that the memories yield, bank by bank, declared ahead of the memories.
    words: Vec<Signal>,
    read_addresses: [Signal; 2],
    depth: u64,
}

/// Exchanges two rows if `swap`.
fn swapped(b: &mut Builder, name: &str, swap: Signal, rows: &[Signal]) -> Vec<Signal> {
    b.part("routing");
    let swap = b.at(swap, rows[0].time);
    let other = rows.iter().cycle().skip(rows.len() / 2);
    (rows.iter().zip(other))
        .map(|(&same, &other)| b.reg(name, Expr::mux(swap, other, same)))
        .collect()
}

impl Banks {
    pub(super) fn new(b: &mut Builder, plan: &Plan, reads: &Rows) -> Self {
        b.comment("Two rows are read in each cycle, one from each bank.");
        let word = |_| b.declare("stored", 64).retimed(reads.time() + 1);
        Self {
            words: (0..2 * plan.lanes).map(word).collect(),
            read_addresses: reads.addresses,
            depth: plan.rows(),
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
            let (bank, lane) = (index / lanes, index % lanes);
            let contents = Contents::Written {
                when,
                address: writes.addresses[bank],
                data,
                through: false,
            };
            let name = format!("bank{bank}_lane{lane}");
            let stored = b.memory(&name, self.depth, contents, &[self.read_addresses[bank]])[0];
            b.assign(word, stored);
        }
    }
}
