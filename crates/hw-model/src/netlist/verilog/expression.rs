//! Signals and operations as Verilog, with every width written out.

use super::printer::{Printer, literal};
use crate::netlist::expr::Op;
use crate::netlist::module::NetKind;
use crate::netlist::{Expr, Signal};

impl Printer<'_> {
    pub(super) fn select(&self, net: usize, low: u64, width: u64) -> String {
        let name = &self.names[net];
        match width {
            _ if width == self.module.nets[net].width => name.clone(),
            1 => format!("{name}[{low}]"),
            _ => format!("{name}[{}:{low}]", low + width - 1),
        }
    }

    pub(super) fn signal(&mut self, x: Signal) -> String {
        let not = if x.inverted { "~" } else { "" };
        if let NetKind::Constant(value) = self.module.net(x).kind {
            let value = value.checked_shr(x.low as u32).unwrap_or(0);
            return format!("{not}{}", literal(value, x.width));
        }
        self.read[x.net].push((x.low, x.low + x.width));
        format!("{not}{}", self.select(x.net, x.low, x.width))
    }

    pub(super) fn resized(&mut self, x: Signal, width: u64) -> String {
        if width <= x.width {
            return self.signal(x.slice(0, width));
        }
        if matches!(self.module.net(x).kind, NetKind::Constant(_)) {
            let mut wider = x;
            wider.width = width;
            return self.signal(wider);
        }
        let (extra, value) = (width - x.width, self.signal(x));
        let extension = match (x.signed, extra) {
            (false, _) => literal(0, extra),
            (true, 1) => self.signal(x.top_bit()),
            (true, _) => format!("{{{extra}{{{}}}}}", self.signal(x.top_bit())),
        };
        format!("{{{extension}, {value}}}")
    }

    pub(super) fn guard(&mut self, enable: Option<Signal>) -> String {
        enable.map_or_else(String::new, |when| format!("if ({}) ", self.signal(when)))
    }

    fn joined(&mut self, args: &[Signal], width: u64, operator: &str) -> String {
        let args: Vec<_> = args.iter().map(|&arg| self.resized(arg, width)).collect();
        args.join(operator)
    }

    pub(super) fn expr(&mut self, expr: &Expr) -> String {
        let (args, width) = (&expr.args[..], expr.shape.width);
        match expr.op {
            Op::Copy => self.resized(args[0], width),
            Op::Concat => {
                let parts: Vec<_> = args.iter().rev().map(|&part| self.signal(part)).collect();
                format!("{{{}}}", parts.join(", "))
            }
            Op::Add => self.joined(args, width, " + "),
            Op::Sub => self.joined(args, width, " - "),
            Op::And => self.joined(args, width, " & "),
            Op::Or => self.joined(args, width, " | "),
            Op::Xor => self.joined(args, width, " ^ "),
            Op::Equal => self.joined(args, expr.widest_arg(), " == "),
            Op::Less => self.joined(args, expr.widest_arg(), " < "),
            Op::Mux => {
                let condition = self.signal(args[0]);
                format!("{condition} ? {}", self.joined(&args[1..], width, " : "))
            }
            Op::Mul if expr.shape.signed => {
                let [x, y] = [args[0], args[1]].map(|x| self.resized(x, x.shape().signed_width()));
                format!("$signed({x}) * $signed({y})")
            }
            Op::Mul => format!("{} * {}", self.signal(args[0]), self.signal(args[1])),
            Op::Parity => format!("^{}", self.signal(args[0])),
            Op::AllOnes => format!("&({})", self.signal(args[0])),
        }
    }
}
