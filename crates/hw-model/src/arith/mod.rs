//! Pipelined arithmetic that every datapath is made of.

mod accumulator;
mod adder;
mod dsp;
mod sum;
mod tiles;

pub(crate) use accumulator::accumulate;
pub(crate) use adder::{add, add_as, sub, sub_as};
pub(crate) use dsp::Factor;
pub(crate) use sum::{Term, sum};
pub(crate) use tiles::{Products, schoolbook};
