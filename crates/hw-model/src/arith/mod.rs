//! Pipelined arithmetic that every datapath is made of.

mod accumulator;
mod adder;
mod columns;
mod constant;
mod dsp;
mod sum;
mod tiles;
mod tree;

pub(crate) use accumulator::Accumulator;
pub(crate) use adder::{add, add_as, sub, sub_as};
pub(crate) use constant::{Constant, constant_if};
pub(crate) use dsp::Factor;
pub(crate) use sum::{sum, sum_as_term};
pub(crate) use tiles::{Tiling, schoolbook};
pub(crate) use tree::Term;
