//! The names of one module's nets, and which of them have been declared and read so far.

use std::collections::{HashMap, HashSet};
use std::io::{self, Write};

use crate::netlist::Signal;
use crate::netlist::module::{Module, NetKind, Netlist};

pub(super) struct Printer<'a> {
    pub(super) netlist: &'a Netlist,
    /// The name of the top module, with which all others start.
    pub(super) design: &'a str,
    pub(super) module: &'a Module,
    pub(super) out: &'a mut dyn Write,
    pub(super) names: Vec<String>,
    declared: Vec<bool>,
    pub(super) instances: usize,
    /// For each net, the ranges of bits that something reads.
    pub(super) read: Vec<Vec<(u64, u64)>>,
}

pub(super) fn range(width: u64) -> String {
    match width {
        1 => String::new(),
        _ => format!("[{}:0] ", width - 1),
    }
}

pub(super) fn literal(value: u64, width: u64) -> String {
    let value = value & (u64::MAX >> 64u64.saturating_sub(width));
    match value {
        0..=0xffff => format!("{width}'d{value}"),
        _ => format!("{width}'h{value:x}"),
    }
}

/// A name for each net, numbered where one is wanted twice.
fn distinct_names(module: &Module) -> Vec<String> {
    let mut taken: HashSet<_> = module.outputs.iter().map(|out| out.0.clone()).collect();
    let mut next_number = HashMap::new();
    let mut distinct = |wanted: &'_ str| {
        let mut name = wanted.to_owned();
        while !taken.insert(name.clone()) {
            let number = next_number.entry(wanted.to_owned()).or_insert(1);
            *number += 1;
            name = format!("{wanted}_{number}");
        }
        name
    };
    module.nets.iter().map(|net| distinct(&net.name)).collect()
}

impl<'a> Printer<'a> {
    pub(super) fn new(
        netlist: &'a Netlist,
        design: &'a str,
        module: &'a Module,
        out: &'a mut dyn Write,
    ) -> Self {
        Self {
            netlist,
            design,
            module,
            out,
            names: distinct_names(module),
            declared: vec![false; module.nets.len()],
            instances: 0,
            read: vec![Vec::new(); module.nets.len()],
        }
    }

    pub(super) fn declare(&mut self, signal: Signal) -> io::Result<()> {
        if std::mem::replace(&mut self.declared[signal.net], true) {
            return Ok(());
        }
        let net = self.module.net(signal);
        let kind = match net.kind {
            NetKind::Register | NetKind::PrivateRegister | NetKind::MergedRegister => {
                "(* keep *) reg"
            }
            NetKind::HardRegister => "reg",
            _ => "wire",
        };
        let name = &self.names[signal.net];
        writeln!(self.out, "    {kind} {}{name};", range(net.width))
    }

    pub(super) fn assign(&mut self, wire: Signal, value: &str) -> io::Result<()> {
        let name = &self.names[wire.net];
        if std::mem::replace(&mut self.declared[wire.net], true) {
            writeln!(self.out, "    assign {name} = {value};")
        } else {
            writeln!(self.out, "    wire {}{name} = {value};", range(wire.width))
        }
    }
}
