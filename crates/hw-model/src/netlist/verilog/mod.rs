//! Prints a netlist as Verilog-2001.

mod expression;
mod memory;
mod primitive;
mod printer;

use std::io::{self, Write};

use self::printer::{Printer, literal, range};
use super::module::{Module, NetKind, Netlist, Statement};
use super::{Control, Expr, Signal};

impl Netlist {
    pub(crate) fn write_verilog(&self, design: &str, out: &mut dyn Write) -> io::Result<()> {
        // The top module is read first, though it was finished last.
        for module in self.modules.iter().rev() {
            writeln!(out)?;
            Printer::new(self, design, module, out).module()?;
        }
        Ok(())
    }

    /// A module `{design}_harness` around the top one, which drives each input of one bit from a
    /// register, as a user's logic would: paths from bare inputs are not timed. Returns the count
    /// of those registers.
    pub(crate) fn write_harness(&self, design: &str, out: &mut dyn Write) -> io::Result<u64> {
        let top = &self.modules[self.modules.len() - 1];
        write_ports(top, &format!("{design}_harness"), out)?;
        let (clock, mut registers) = (top.clock.unwrap_or("clk"), 0);
        let mut ports = vec![format!(".{clock}({clock})")];
        for &input in &top.inputs {
            let name = &top.net(input).name;
            let held = if input.width == 1 { "_held" } else { "" };
            if input.width == 1 {
                writeln!(out, "    reg {name}_held;")?;
                writeln!(out, "    always @(posedge {clock}) {name}_held <= {name};")?;
                registers += 1;
            }
            ports.push(format!(".{name}({name}{held})"));
        }
        ports.extend(
            top.outputs
                .iter()
                .map(|(name, _)| format!(".{name}({name})")),
        );
        writeln!(out, "    {design} dut ({});\nendmodule", ports.join(", "))?;
        Ok(registers)
    }
}

fn write_ports(module: &Module, name: &str, out: &mut dyn Write) -> io::Result<()> {
    let mut ports = vec![format!("input  wire {}", module.clock.unwrap_or("clk"))];
    for &input in &module.inputs {
        let name = &module.net(input).name;
        ports.push(format!("input  wire {}{name}", range(input.width)));
    }
    for (name, output) in &module.outputs {
        ports.push(format!("output wire {}{name}", range(output.width)));
    }
    writeln!(out, "module {name} (\n    {}\n);", ports.join(",\n    "))
}

impl Printer<'_> {
    fn module(mut self) -> io::Result<()> {
        let module = self.module;
        write_ports(module, &format!("{}{}", self.design, module.name), self.out)?;
        if let Some(clock) = module.clock {
            writeln!(self.out, "    wire clk = {clock};")?;
        }
        if module.is_primitive {
            writeln!(self.out, "`ifdef SYNTHESIS")?;
            primitive::write_multiplier(module, self.out)?;
            write!(self.out, "`else")?;
        }
        for (_, statement) in &module.statements {
            self.statement(statement)?;
        }
        writeln!(self.out)?;
        for (name, output) in &module.outputs {
            let value = self.signal(*output);
            writeln!(self.out, "    assign {name} = {value};")?;
        }
        self.unused_bits()?;
        if module.is_primitive {
            writeln!(self.out, "`endif")?;
        }
        writeln!(self.out, "endmodule")
    }

    fn statement(&mut self, statement: &Statement) -> io::Result<()> {
        match statement {
            Statement::Comment(text) => {
                writeln!(self.out, "\n    // {}", text.replace('\n', "\n    // "))
            }
            Statement::ConstantPositions(_) => Ok(()),
            Statement::Declare(signal) => self.declare(*signal),
            Statement::Assign(wire, value) => {
                let value = self.expr(value);
                self.assign(*wire, &value)
            }
            Statement::Update(register, next, control) => self.update(*register, next, control),
            Statement::Instance {
                name,
                module,
                inputs,
                outputs,
            } => self.instance(name, &self.netlist.modules[module.0], inputs, outputs),
            Statement::Memory(memory) => self.memory(memory),
            Statement::Table(table) => self.table(table),
        }
    }

    fn update(&mut self, register: Signal, next: &Expr, control: &Control) -> io::Result<()> {
        self.declare(register)?;
        let (guard, next) = (self.guard(control.enable), self.expr(next));
        let name = self.names[register.net].clone();
        let reset = control.reset.map_or_else(String::new, |(when, value)| {
            let value = literal(value, register.width);
            format!(
                "\n        if ({}) {name} <= {value};\n        else",
                self.signal(when)
            )
        });
        // Yosys merges equal flip-flops unless their processes, and not only their nets, are kept.
        let keep = match self.module.net(register).kind {
            NetKind::PrivateRegister => "(* keep *) ",
            _ => "",
        };
        writeln!(
            self.out,
            "    {keep}always @(posedge clk){reset} {guard}{name} <= {next};"
        )
    }

    fn instance(
        &mut self,
        name: &str,
        of: &Module,
        inputs: &[Signal],
        outputs: &[Signal],
    ) -> io::Result<()> {
        let mut ports = vec![".clk(clk)".to_owned()];
        for (&port, &input) in of.inputs.iter().zip(inputs) {
            let value = self.resized(input, port.width);
            ports.push(format!(".{}({value})", of.net(port).name));
        }
        for ((port, _), &output) in of.outputs.iter().zip(outputs) {
            self.declare(output)?;
            ports.push(format!(".{port}({})", self.names[output.net]));
        }
        let ports = match ports.len() {
            ..=6 => ports.join(", "),
            _ => format!("\n        {}\n    ", ports.join(",\n        ")),
        };
        self.instances += 1;
        writeln!(
            self.out,
            "    {}{} u{}_{name} ({ports});",
            self.design, of.name, self.instances
        )
    }

    /// Gathers the bits that nothing reads, in the form that linters take as deliberate.
    fn unused_bits(&mut self) -> io::Result<()> {
        let mut unused = Vec::new();
        for (index, net) in self.module.nets.iter().enumerate() {
            if matches!(net.kind, NetKind::Constant(_)) {
                continue;
            }
            let mut ranges = std::mem::take(&mut self.read[index]);
            ranges.push((net.width, net.width));
            ranges.sort_unstable();
            let mut covered = 0;
            for (low, end) in ranges {
                if low > covered {
                    unused.push(self.select(index, covered, low - covered));
                }
                covered = covered.max(end);
            }
        }
        if unused.is_empty() {
            return Ok(());
        }
        let lines: Vec<_> = unused.chunks(4).map(|line| line.join(", ")).collect();
        let unused = lines.join(",\n        ");
        writeln!(self.out, "    wire unused = &{{1'b0, {unused}}};")
    }
}
