//! Modules, and the nets and statements that they are made of.

use std::collections::HashMap;

use super::control::Control;
use super::expr::{Expr, Signal};
use super::ram::Memory;
use crate::device::{Device, DspBlock, Family};

/// A line of the breakdown. A cell without one counts under the part that uses its module.
pub(crate) type PartName = Option<&'static str>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ModuleId(pub(super) usize);

/// All the modules of a design, each after those that it uses. The last is the top.
pub(crate) struct Netlist {
    pub(super) family: Family,
    pub(super) dsp_block: DspBlock,
    pub(super) carry_bits: u64,
    pub(super) modules: Vec<Module>,
    pub(super) by_name: HashMap<String, ModuleId>,
}

impl Netlist {
    pub(crate) fn new(device: &Device, carry_bits: u64) -> Self {
        Self {
            family: device.family,
            dsp_block: device.dsp_block,
            carry_bits,
            modules: Vec::new(),
            by_name: HashMap::new(),
        }
    }

    /// The constants that its ROMs hold.
    pub(crate) fn rom_words(&self) -> u64 {
        let statements = self.modules.iter().flat_map(|module| &module.statements);
        let words = statements.map(|(_, statement)| match statement {
            Statement::Memory(Memory { array, .. }) if !array.is_writable() => array.depth,
            _ => 0,
        });
        words.sum()
    }
}

#[derive(Default)]
pub(super) struct Module {
    /// What follows the design's name in this module's.
    pub(super) name: String,
    pub(super) is_primitive: bool,
    pub(super) clock: Option<&'static str>,
    pub(super) nets: Vec<Net>,
    pub(super) inputs: Vec<Signal>,
    pub(super) outputs: Vec<(String, Signal)>,
    pub(super) statements: Vec<(PartName, Statement)>,
}

pub(super) struct Net {
    pub(super) name: String,
    pub(super) width: u64,
    /// How many of the bits are not constant.
    pub(super) live: u64,
    pub(super) kind: NetKind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum NetKind {
    Input,
    Constant(u64),
    Wire,
    /// Flip-flops of the fabric.
    Register,
    /// Flip-flops that repeat others, and that synthesis must leave apart.
    PrivateRegister,
    /// Flip-flops that repeat others, which synthesis keeps in their place.
    MergedRegister,
    /// A register inside a DSP block or a block RAM.
    HardRegister,
}

pub(super) enum Statement {
    Comment(String),
    /// Names a net that is read before the statement that drives it.
    Declare(Signal),
    Assign(Signal, Expr),
    Update(Signal, Expr, Control),
    Instance {
        name: String,
        module: ModuleId,
        inputs: Vec<Signal>,
        outputs: Vec<Signal>,
    },
    Memory(Memory),
    /// So many positions of the last instance, an adder, have a constant on one side.
    ConstantPositions(u64),
    Table(LookupTable),
}

/// A look-up of constants, made of LUTs.
pub(super) struct LookupTable {
    pub(super) out: Signal,
    pub(super) index: Signal,
    pub(super) entries: Vec<u64>,
}

impl Module {
    pub(super) fn net(&self, signal: Signal) -> &Net {
        &self.nets[signal.net]
    }

    /// How many bits of `signal`, extended or cut to `width`, are not constant.
    pub(super) fn live(&self, signal: Signal, width: u64) -> u64 {
        let net = self.net(signal);
        let own = signal.width.min(net.live);
        let sign_copies = if signal.signed && own > 0 {
            width.saturating_sub(signal.width)
        } else {
            0
        };
        own.min(width) + sign_copies
    }
}
