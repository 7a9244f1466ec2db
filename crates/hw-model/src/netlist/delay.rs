//! How long each kind of cell takes, in nanoseconds.
//!
//! The ECP5's cells are those of nextpnr at speed grade 8, and its wires are fitted. The 7-series
//! has the cells of Yosys's library, which describes an Artix-7, and no wires at all.

use super::expr::{Expr, Op};
use super::module::Module;
use crate::device::Family;

pub(super) struct Delays {
    /// From the clock to the output.
    pub(super) flip_flop: f64,
    pub(super) dsp: f64,
    pub(super) block_ram: f64,
    /// What an input needs before the clock.
    pub(super) enable_setup: f64,
    pub(super) reset_setup: f64,
    pub(super) dsp_setup: f64,
    pub(super) pre_adder_setup: f64,
    pub(super) post_adder_setup: f64,
    pub(super) ram_setup: f64,
    /// Fitted: one level of LUTs, with the wire that leads to the next.
    level: f64,
    lut_inputs: u64,
    /// Into a carry chain and out of it, and along one bit.
    chain_ends: f64,
    chain_bit: f64,
    /// Fitted: the longer wire of a carry that comes from the end of another chain.
    carry_wire: f64,
    /// Fitted: an inverter between two chains, with its wires.
    inverter: f64,
    /// Fitted: the wire that leaves a register.
    pub(super) wire: f64,
}

impl Delays {
    pub(super) fn of(family: Family) -> Option<Self> {
        match family {
            Family::Ultrascale => None,
            Family::Xc7 => Some(Self {
                flip_flop: 0.303,
                dsp: 0.435,
                block_ram: 2.454,
                enable_setup: 0.109,
                reset_setup: 0.404,
                dsp_setup: 0.324,
                pre_adder_setup: 2.4,
                post_adder_setup: 1.244,
                ram_setup: 0.737,
                level: 0.5,
                lut_inputs: family.lut_inputs(),
                chain_ends: 0.87,
                chain_bit: 0.114 / 4.0,
                carry_wire: 0.0,
                inverter: 0.127,
                wire: 0.0,
            }),
            Family::Ecp5 => Some(Self {
                flip_flop: 0.395,
                dsp: 0.578,
                block_ram: 0.75,
                enable_setup: 0.0,
                reset_setup: 0.3,
                dsp_setup: 0.042,
                pre_adder_setup: 0.0,
                post_adder_setup: 0.0,
                ram_setup: 0.202,
                level: 0.6,
                lut_inputs: family.lut_inputs(),
                chain_ends: 0.63,
                chain_bit: 0.056 / 2.0,
                carry_wire: 0.5,
                inverter: 0.8,
                wire: 0.7,
            }),
        }
    }

    /// One output from many inputs. Small gates take part of a level, since synthesis merges them.
    pub(super) fn tree(&self, inputs: u64) -> f64 {
        self.level * (inputs.max(1) as f64).log(self.lut_inputs as f64)
    }

    /// From the inputs of an operation to its result.
    pub(super) fn expr(&self, module: &Module, expr: &Expr) -> f64 {
        let chain = |bits: u64| self.chain_ends + self.chain_bit * bits as f64;
        let live = expr.args.iter().map(|&arg| module.live(arg, arg.width));
        match expr.op {
            Op::Concat if expr.args.iter().any(|arg| arg.inverted) => self.inverter,
            Op::Copy | Op::Concat | Op::Mul => 0.0,
            Op::Add if module.live(expr.args[1], expr.shape.width) == 1 => {
                self.carry_wire + chain(expr.shape.width)
            }
            Op::Add | Op::Sub => chain(expr.shape.width),
            Op::Less => chain(expr.widest_arg()),
            Op::Mux | Op::And | Op::Or | Op::Xor => self.tree(expr.args.len() as u64),
            Op::Equal | Op::Parity | Op::AllOnes => self.tree(live.sum()),
        }
    }
}
