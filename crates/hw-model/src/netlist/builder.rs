//! Describes one module, a statement at a time.

use std::collections::HashMap;

use super::control::Control;
use super::expr::{Expr, Op, Shape, Signal, bits_for};
use super::module::{LookupTable, Module, ModuleId, Net, NetKind, Netlist, PartName, Statement};
use super::ram::{Array, Memory, Storage};
use crate::device::{DspBlock, Family};

pub(crate) struct Builder<'n> {
    netlist: &'n mut Netlist,
    module: Module,
    part: PartName,
    /// Each signal that has been delayed, with its copies one cycle late, two cycles late...
    delayed: HashMap<Signal, Vec<Signal>>,
    /// Whether delayed copies of the inputs already exist outside this module.
    input_delays_merge: bool,
}

/// Modules.
impl<'n> Builder<'n> {
    /// Starts the top module. It has no name, since the design's goes before every module's.
    pub(crate) fn top(netlist: &'n mut Netlist) -> Self {
        Self::new(netlist, String::new())
    }

    fn new(netlist: &'n mut Netlist, name: String) -> Self {
        Self {
            netlist,
            module: Module {
                name,
                ..Module::default()
            },
            part: None,
            delayed: HashMap::new(),
            input_delays_merge: false,
        }
    }

    pub(crate) fn finish(self) -> ModuleId {
        let id = ModuleId(self.netlist.modules.len());
        self.netlist.by_name.insert(self.module.name.clone(), id);
        self.netlist.modules.push(self.module);
        id
    }

    /// The module of this name, which `describe` fills in if it is new.
    pub(crate) fn module(&mut self, name: &str, describe: impl FnOnce(&mut Builder)) -> ModuleId {
        let name = format!("_{name}");
        if let Some(&id) = self.netlist.by_name.get(&name) {
            return id;
        }
        let mut builder = Builder::new(self.netlist, name);
        describe(&mut builder);
        builder.finish()
    }

    /// Uses a module. Its outputs are timed from its first input.
    pub(crate) fn instance(&mut self, name: &str, id: ModuleId, inputs: &[Signal]) -> Vec<Signal> {
        let ports = self.outputs_of(id);
        let several = ports.len() > 1;
        let outputs: Vec<_> = ports
            .into_iter()
            .map(|(port, out)| {
                let name = if several {
                    format!("{name}_{port}")
                } else {
                    name.to_owned()
                };
                self.net(name, out.shape(), NetKind::Wire)
                    .retimed(inputs[0].time + out.time)
            })
            .collect();
        self.push(Statement::Instance {
            name: name.into(),
            module: id,
            inputs: inputs.to_vec(),
            outputs: outputs.clone(),
        });
        outputs
    }

    /// Says that the last instance adds `x` and `y`. Its module serves every adder of that shape,
    /// and so is costed as if all their bits varied.
    pub(crate) fn credit_constant_bits(&mut self, x: Signal, y: Signal) {
        let both = x.width.min(y.width);
        let varying = self.module.live(x, both).min(self.module.live(y, both));
        self.push(Statement::ConstantPositions(both - varying));
    }

    /// The names of a module's outputs, and their shapes and times within it.
    pub(crate) fn outputs_of(&self, id: ModuleId) -> Vec<(String, Signal)> {
        self.netlist.modules[id.0].outputs.clone()
    }

    pub(crate) fn input(&mut self, name: &str, shape: Shape) -> Signal {
        let input = self.net(name.into(), shape, NetKind::Input);
        self.module.inputs.push(input);
        input
    }

    pub(crate) fn output(&mut self, name: &str, signal: Signal) {
        self.module.outputs.push((name.into(), signal));
    }

    /// Gives the clock's port another name than `clk`.
    pub(crate) fn name_the_clock(&mut self, name: &'static str) {
        self.module.clock = Some(name);
    }

    /// Says that this module is one multiplier block, for synthesis to take as a primitive.
    pub(crate) fn mark_as_primitive(&mut self) {
        self.module.is_primitive = true;
    }

    /// Says that the design holds delayed copies of this module's inputs anyway, so that the ones
    /// made here cost nothing once synthesis has merged them.
    pub(crate) fn merge_input_delays(&mut self) {
        self.input_delays_merge = true;
    }

    pub(crate) fn family(&self) -> Family {
        self.netlist.family
    }

    pub(crate) fn dsp_block(&self) -> DspBlock {
        self.netlist.dsp_block
    }

    pub(crate) fn carry_bits(&self) -> u64 {
        self.netlist.carry_bits
    }

    /// Counts what follows under this part of the breakdown.
    pub(crate) fn part(&mut self, name: &'static str) {
        self.part = Some(name);
    }

    pub(crate) fn comment(&mut self, text: impl Into<String>) {
        self.push(Statement::Comment(text.into()));
    }

    fn push(&mut self, statement: Statement) {
        self.module.statements.push((self.part, statement));
    }

    fn net(&mut self, name: String, shape: Shape, kind: NetKind) -> Signal {
        let Shape { width, signed } = shape;
        let live = match kind {
            NetKind::Constant(_) => 0,
            _ => width,
        };
        self.module.nets.push(Net {
            name,
            width,
            live,
            kind,
        });
        Signal {
            net: self.module.nets.len() - 1,
            low: 0,
            inverted: false,
            width,
            signed,
            time: 0,
        }
    }
}

/// Wires and registers.
impl Builder<'_> {
    pub(crate) fn constant(&mut self, value: u64) -> Signal {
        let shape = Shape::unsigned(bits_for(value));
        self.net(String::new(), shape, NetKind::Constant(value))
    }

    pub(crate) fn zeros(&mut self, width: u64) -> Signal {
        self.net(String::new(), Shape::unsigned(width), NetKind::Constant(0))
    }

    /// A net in a loop, to be driven later by [`Self::assign`] or [`Self::update`].
    pub(crate) fn declare(&mut self, name: &str, width: u64) -> Signal {
        let signal = self.net(name.into(), Shape::unsigned(width), NetKind::Wire);
        self.push(Statement::Declare(signal));
        signal
    }

    pub(crate) fn assign(&mut self, wire: Signal, value: impl Into<Expr>) {
        self.push(Statement::Assign(wire, value.into().shaped(wire.shape())));
    }

    pub(crate) fn update(&mut self, register: Signal, next: impl Into<Expr>, control: Control) {
        self.module.nets[register.net].kind = NetKind::Register;
        let next = next.into().shaped(register.shape());
        self.push(Statement::Update(register, next, control));
    }

    pub(crate) fn wire(&mut self, name: &str, value: impl Into<Expr>) -> Signal {
        let value = value.into();
        let wire = self.net_for(name, &value);
        self.assign(wire, value);
        wire
    }

    pub(crate) fn reg(&mut self, name: &str, next: impl Into<Expr>) -> Signal {
        self.reg_with(name, next, Control::ALWAYS)
    }

    pub(crate) fn reg_with(
        &mut self,
        name: &str,
        next: impl Into<Expr>,
        control: Control,
    ) -> Signal {
        let next = next.into();
        let register = self.net_for(name, &next);
        self.update(register, next, control);
        register.retimed(register.time + 1)
    }

    /// `x` a cycle later, in flip-flops that synthesis must not share with other copies. They take
    /// over part of its fan-out, and can lie close to what they drive.
    pub(crate) fn copy(&mut self, name: &str, x: Signal) -> Signal {
        let copy = self.reg(name, x);
        self.module.nets[copy.net].kind = NetKind::PrivateRegister;
        copy
    }

    /// Marks a register, and the adder before it if any, as belonging to a DSP block.
    pub(crate) fn in_dsp(&mut self, register: Signal) -> Signal {
        self.module.nets[register.net].kind = NetKind::HardRegister;
        register
    }

    /// `x`, delayed to stage `time`. All who delay the same signal share its registers.
    pub(crate) fn at(&mut self, x: Signal, time: u64) -> Signal {
        if time <= x.time || self.module.net(x).live == 0 {
            return x.retimed(time.max(x.time));
        }
        let cycles = (time - x.time) as usize;
        let mut whole = Signal { low: 0, ..x };
        (whole.width, whole.signed) = (self.module.net(x).width, false);
        if let Some(copy) = self.delayed.get(&whole).and_then(|all| all.get(cycles - 1)) {
            return copy.slice(x.low, x.width).with_sign(x.signed);
        }
        let mut copies = self.delayed.remove(&x).unwrap_or_default();
        if copies.len() < cycles {
            let net = self.module.net(x);
            let name = match x.width == net.width {
                true => format!("{}_late", net.name),
                false => format!("{}_from{}_late", net.name, x.low),
            };
            let last = copies.last().copied().unwrap_or(x);
            let more = (cycles - copies.len()) as u64;
            let merges = self.input_delays_merge && net.kind == NetKind::Input;
            let line = self.shift_register(&name, last, more, Control::ALWAYS);
            if merges {
                self.module.nets[line[0].net].kind = NetKind::MergedRegister;
            }
            copies.extend(line);
        }
        let copy = copies[cycles - 1];
        self.delayed.insert(x, copies);
        copy
    }

    /// `x` after one cycle, after two cycles... after `cycles`.
    pub(crate) fn shift_register(
        &mut self,
        name: &str,
        x: Signal,
        cycles: u64,
        control: Control,
    ) -> Vec<Signal> {
        let shape = Shape::unsigned(x.width * cycles);
        let line = self.net(name.into(), shape, NetKind::Register);
        self.module.nets[line.net].live = self.module.live(x, x.width) * cycles;
        let next = match cycles {
            1 => Expr::from(x),
            _ => Expr::concat(&[x, line.slice(0, line.width - x.width)]),
        };
        self.update(line, next, control);
        (x.time + 1..)
            .zip(line.digits(x.width))
            .map(|(time, copy)| copy.with_sign(x.signed).retimed(time))
            .collect()
    }

    fn net_for(&mut self, name: &str, value: &Expr) -> Signal {
        let signal = self.net(name.into(), value.shape, NetKind::Wire);
        let live = |&arg: &Signal| self.module.live(arg, arg.width);
        self.module.nets[signal.net].live = match value.op {
            Op::Concat => value.args.iter().map(live).sum(),
            Op::Copy => self.module.live(value.args[0], signal.width),
            _ => signal.width,
        };
        signal.retimed(value.time())
    }
}

/// Memories.
impl Builder<'_> {
    /// An array whose ports are registered. Returns the word at each of `addresses`, a cycle later,
    /// or two in an ECP5's block RAM.
    pub(crate) fn array(&mut self, name: &str, array: Array, addresses: &[Signal]) -> Vec<Signal> {
        let kind = match array.storage {
            Storage::Blocks => NetKind::HardRegister,
            Storage::Luts => NetKind::Register,
        };
        let shape = Shape::unsigned(array.width());
        let is_instantiated = array.storage.is_instantiated(array.depth, self.family());
        let cycles = array.storage.read_cycles(array.depth, self.family());
        let words: Vec<_> = addresses
            .iter()
            .map(|address| {
                self.net(format!("{name}_word"), shape, kind)
                    .retimed(address.time + cycles)
            })
            .collect();
        self.push(Statement::Memory(Memory {
            name: name.into(),
            array,
            is_instantiated,
            reads: addresses.iter().copied().zip(words.clone()).collect(),
        }));
        words
    }

    /// `entries[index]`, in the same cycle.
    pub(crate) fn table(&mut self, name: &str, index: Signal, entries: Vec<u64>) -> Signal {
        let width = bits_for(entries.iter().copied().max().unwrap_or(0));
        let out = self.net(name.into(), Shape::unsigned(width), NetKind::Wire);
        self.push(Statement::Table(LookupTable {
            out,
            index,
            entries,
        }));
        out
    }
}
