//! The longest path from one register to the next.
//!
//! Each module is analysed once, backwards from its registers, and what uses it sees only its
//! ports. So this takes no longer than adding up the cost.

use super::delay::Delays;
use super::expr::{Op, Signal};
use super::module::{LookupTable, Module, NetKind, Netlist, Statement};
use super::ram::{Contents, Memory, Storage};

/// A module as its users see it.
struct PortDelays {
    /// The longest time from each input to a register.
    inputs: Vec<f64>,
    /// When each output leaves its register.
    outputs: Vec<f64>,
}

struct Analysis<'a> {
    delays: &'a Delays,
    module: &'a Module,
    inner: &'a [PortDelays],
    /// For each net, the longest time from it to a register.
    onward: Vec<f64>,
}

impl Netlist {
    /// The shortest clock period in nanoseconds, for a family whose delays are known.
    pub(crate) fn period(&self) -> Option<f64> {
        let delays = Delays::of(self.family)?;
        let (mut inner, mut longest) = (Vec::new(), delays.flip_flop);
        for module in &self.modules {
            let mut analysis = Analysis {
                delays: &delays,
                module,
                inner: &inner,
                onward: vec![0.0; module.nets.len()],
            };
            let statements = || module.statements.iter().map(|(_, statement)| statement);
            statements().for_each(|statement| analysis.end_paths(statement));
            analysis.follow_wires();
            let paths = statements().map(|statement| analysis.longest_from(statement));
            longest = paths.fold(longest, f64::max);
            let ports = analysis.ports();
            inner.push(ports);
        }
        Some(longest + delays.wire)
    }
}

impl Analysis<'_> {
    fn ports(&self) -> PortDelays {
        let (inputs, outputs) = (self.module.inputs.iter(), self.module.outputs.iter());
        PortDelays {
            inputs: inputs.map(|input| self.onward[input.net]).collect(),
            outputs: outputs.map(|&(_, output)| self.launch(output)).collect(),
        }
    }

    fn need(&mut self, signals: impl IntoIterator<Item = Signal>, delay: f64) {
        for x in signals {
            self.onward[x.net] = self.onward[x.net].max(delay);
        }
    }

    fn is_in_dsp(&self, x: Signal) -> bool {
        self.module.net(x).kind == NetKind::HardRegister
    }

    fn launch(&self, x: Signal) -> f64 {
        match self.is_in_dsp(x) {
            true => self.delays.dsp,
            false => self.delays.flip_flop,
        }
    }

    /// Notes what the registers and memories need of their inputs.
    fn end_paths(&mut self, statement: &Statement) {
        let delays = self.delays;
        match statement {
            Statement::Update(register, next, control) => {
                let delay = match next.op {
                    _ if !self.is_in_dsp(*register) => delays.expr(self.module, next),
                    Op::Add if self.is_in_dsp(next.args[0]) => delays.post_adder_setup,
                    Op::Add => delays.pre_adder_setup,
                    _ => delays.dsp_setup,
                };
                self.need(next.args.iter().copied(), delay);
                self.need(control.enable, delays.enable_setup);
                self.need(control.reset.map(|(when, _)| when), delays.reset_setup);
            }
            Statement::Memory(Memory { array, reads, .. }) => {
                let addresses = reads.iter().map(|&(address, _)| address);
                self.need(addresses.chain(array.read_enable), delays.ram_setup);
                if let Contents::Written(port) = array.contents {
                    let inputs = [port.when, port.data].into_iter().chain(port.address);
                    self.need(inputs, delays.ram_setup);
                }
            }
            Statement::Instance { module, inputs, .. } => {
                for (&input, &delay) in inputs.iter().zip(&self.inner[module.0].inputs) {
                    self.need([input], delay);
                }
            }
            _ => {}
        }
    }

    /// Carries the delays back through the logic, a wire at a time once all its readers are done.
    fn follow_wires(&mut self) {
        let mut drivers = vec![None; self.onward.len()];
        let mut unread = vec![0; self.onward.len()];
        for (_, statement) in &self.module.statements {
            let (wire, args, delay) = match statement {
                Statement::Assign(wire, value) => {
                    (wire, &value.args[..], self.delays.expr(self.module, value))
                }
                Statement::Table(LookupTable { out, index, .. }) => (
                    out,
                    std::slice::from_ref(index),
                    self.delays.tree(index.width),
                ),
                _ => continue,
            };
            drivers[wire.net] = Some((args, delay));
            args.iter().for_each(|arg| unread[arg.net] += 1);
        }
        let mut ready: Vec<_> = (0..unread.len()).filter(|&net| unread[net] == 0).collect();
        while let Some(net) = ready.pop() {
            let (args, delay) = drivers[net].unwrap_or_default();
            self.need(args.iter().copied(), delay + self.onward[net]);
            for arg in args {
                unread[arg.net] -= 1;
                ready.extend((unread[arg.net] == 0).then_some(arg.net));
            }
        }
    }

    /// The longest path that starts at a register of `statement`.
    fn longest_from(&self, statement: &Statement) -> f64 {
        let path = |(start, launch): (&Signal, &f64)| launch + self.onward[start.net];
        match statement {
            Statement::Update(register, ..) => path((register, &self.launch(*register))),
            Statement::Memory(Memory { array, reads, .. }) => {
                let launch = match array.storage {
                    Storage::Blocks => &self.delays.block_ram,
                    Storage::Luts => &self.delays.flip_flop,
                };
                let paths = reads.iter().map(|(_, word)| path((word, launch)));
                paths.fold(0.0, f64::max)
            }
            Statement::Instance {
                module, outputs, ..
            } => {
                let paths = outputs.iter().zip(&self.inner[module.0].outputs).map(path);
                paths.fold(0.0, f64::max)
            }
            _ => 0.0,
        }
    }
}
