//! The one description of a design, from which both its cost and its Verilog come.
//!
//! A design is a library of modules. Each shape of module is described once, however often it is
//! used, so a design of a trillion DSPs costs little more to describe than one of a thousand.

mod breakdown;
mod builder;
mod control;
mod cost;
mod expr;
mod fabric;
mod module;
mod ram;
mod verilog;

pub(crate) use builder::Builder;
pub(crate) use control::Control;
pub(crate) use cost::Cost;
pub(crate) use expr::{Expr, Shape, Signal, bits_for};
pub(crate) use module::{Contents, ModuleId, Netlist};
