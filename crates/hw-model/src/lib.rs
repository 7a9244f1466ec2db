//! FPGA multiplier datapaths: a cost model and the Verilog that proves it.
//!
//! Each datapath is described once, as a netlist. Its estimate is the sum of that netlist's cells,
//! its clock comes from the longest path through them, and its Verilog is that netlist printed.
//!
//! ```
//! use mulbench_hw::{Arch, Design, Device, Params};
//!
//! let device = Device::builtin("xc7a200t")?;
//! let mut params = Params::default();
//! params.digit_bits = Some(17);
//! let design = Design::new(Arch::Vertical, 68, &params, &device)?;
//!
//! // Four vertical products and six difference products, where schoolbook has sixteen.
//! assert_eq!(design.estimate().dsp, 10);
//! assert!(design.estimate().fits);
//!
//! let mut verilog = Vec::new();
//! design.verilog()?.write_design(&mut verilog)?;
//! assert!(String::from_utf8(verilog)?.contains("module mul ("));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod arch;
mod arith;
mod assess;
mod clock;
mod datapath;
mod design;
mod device;
mod emit;
mod error;
mod estimate;
mod explore;
mod modular;
mod netlist;
mod parallel;
mod part_number;
mod space;
mod stream;
#[doc(hidden)]
pub mod validation;
mod work;

pub use arch::{Arch, Params, Reduction};
pub use clock::ClockSource;
#[doc(hidden)]
pub use clock::{ASSUMED_CLOCK_MHZ, CLOCK_ERROR};
pub use design::{Design, estimate};
pub use device::{Device, Family};
pub use emit::Verilog;
pub use error::Error;
pub use estimate::{Estimate, Part, Resource};
pub use explore::{Search, best, best_of, explore, pareto_front};
pub use stream::Stream;
pub use work::{MAX_BITS, Work};
