//! The one description of a design, from which its cost, its clock and its Verilog come.
//!
//! A design is a library of modules. Each shape of module is described once, however often it is
//! used, so a design of a trillion DSPs costs little more to describe than one of a thousand.

mod breakdown;
mod builder;
mod control;
mod cost;
mod delay;
mod expr;
mod fabric;
mod module;
mod paths;
mod ram;
mod verilog;

pub(crate) use builder::Builder;
pub(crate) use control::Control;
pub(crate) use cost::Cost;
pub(crate) use expr::{Expr, Shape, Signal, bits_for};
pub(crate) use module::{ModuleId, Netlist};
pub(crate) use ram::{Array, Contents, Storage, WritePort};
