//! What logic costs in the LUTs of each family.

use std::collections::HashSet;

use super::cost::Cost;
use super::expr::{Expr, Op, Signal};
use super::module::{LookupTable, Module, NetKind};
use crate::device::Family;

/// How a family maps logic to LUTs.
pub(super) struct Fabric {
    lut_inputs: u64,
    /// Whether each bit of a carry chain takes a LUT, even one that only passes the carry on.
    chain_takes_luts: bool,
    /// Fitted: LUTs for a gate of single bits, which often shares a LUT with its neighbours.
    gate: f64,
    /// Fitted: LUTs for a comparison or a table, over those of a perfect tree.
    tree: f64,
}

impl Fabric {
    pub(super) fn of(family: Family) -> Self {
        match family {
            Family::Xc7 | Family::Ultrascale => Self {
                lut_inputs: family.lut_inputs(),
                chain_takes_luts: false,
                gate: 0.5,
                tree: 1.0,
            },
            Family::Ecp5 => Self {
                lut_inputs: family.lut_inputs(),
                chain_takes_luts: true,
                gate: 0.6,
                tree: 1.5,
            },
        }
    }

    /// One output from many inputs.
    fn tree(&self, inputs: u64) -> f64 {
        self.tree * inputs.saturating_sub(1).div_ceil(self.lut_inputs - 1) as f64
    }

    fn adder(&self, module: &Module, expr: &Expr) -> u64 {
        let width = expr.shape.width;
        let [x, y] = [expr.args[0], expr.args[1]];
        let is_zero = |arg| module.net(arg).kind == NetKind::Constant(0);
        if is_zero(y) || (is_zero(x) && expr.op == Op::Add) {
            return 0;
        }
        if self.chain_takes_luts {
            return width.next_multiple_of(2);
        }
        let (x_live, y_live) = (module.live(x, width), module.live(y, width));
        // A position needs a LUT to combine two bits, or to invert one.
        match (expr.op, module.net(y).kind) {
            (Op::Add, NetKind::Constant(value)) => value.count_ones().into(),
            (Op::Add, _) => x_live.min(y_live),
            _ => x_live.max(y_live),
        }
    }

    /// The LUTs that an adder does without, where `count` of its positions have a constant.
    pub(super) fn saved_by_constants(&self, count: u64) -> f64 {
        if self.chain_takes_luts {
            0.0
        } else {
            count as f64
        }
    }

    pub(super) fn expr(&self, module: &Module, expr: &Expr) -> Cost {
        let width = expr.shape.width;
        let live = |&arg: &Signal| module.live(arg, arg.width);
        let mut cost = Cost::default();
        match expr.op {
            Op::Copy if expr.args[0].inverted => cost.lut = width as f64,
            Op::Copy | Op::Concat => {}
            Op::Mul => cost.dsp = 1,
            Op::Add | Op::Sub => {
                (cost.lut, cost.longest_carry) = (self.adder(module, expr) as f64, width);
            }
            // Where one side is constant, a register's reset does the choosing.
            Op::Mux => {
                let sides = expr.args[1..].iter().map(|&side| module.live(side, width));
                cost.lut = sides.sum::<u64>().saturating_sub(width) as f64;
            }
            Op::And | Op::Or | Op::Xor if width == 1 => cost.lut = self.gate,
            Op::And | Op::Or | Op::Xor => {
                let live = expr.args.iter().map(|&arg| module.live(arg, width));
                let combined = live.sum::<u64>().saturating_sub(width);
                cost.lut = combined.min(width) as f64;
            }
            Op::Less if self.chain_takes_luts => cost.lut = expr.widest_arg() as f64,
            Op::Equal | Op::Less | Op::Parity | Op::AllOnes => {
                cost.lut = self.tree(expr.args.iter().map(live).sum());
            }
        }
        cost
    }

    /// Each distinct column of the table that is not constant is one function of the index.
    pub(super) fn table(&self, table: &LookupTable) -> f64 {
        let column = |bit| table.entries.iter().map(|entry| entry >> bit & 1).collect();
        let columns: HashSet<Vec<u64>> = (0..table.out.width).map(column).collect();
        let varies = |column: &&Vec<u64>| column.contains(&0) && column.contains(&1);
        let luts_each = 1 << table.index.width.saturating_sub(self.lut_inputs);
        (columns.iter().filter(varies).count() * luts_each) as f64
    }
}
