//! Adds up what the statements of a netlist cost, part by part.

use super::cost::Cost;
use super::fabric::Fabric;
use super::module::{Module, NetKind, Netlist, PartName, Statement};

type Breakdown = Vec<(PartName, Cost)>;

fn charge(breakdown: &mut Breakdown, part: PartName, cost: Cost) {
    match breakdown.iter_mut().find(|(known, _)| *known == part) {
        Some((_, total)) => *total += cost,
        None => breakdown.push((part, cost)),
    }
}

impl Netlist {
    /// The cost of the top module, by part.
    pub(crate) fn cost(&self) -> Breakdown {
        let mut costs: Vec<Breakdown> = Vec::new();
        for module in &self.modules {
            let mut breakdown = Breakdown::new();
            for (part, statement) in &module.statements {
                if let Statement::Instance { module, .. } = statement {
                    for &(inner, cost) in &costs[module.0] {
                        charge(&mut breakdown, inner.or(*part), cost);
                    }
                } else {
                    charge(&mut breakdown, *part, self.own_cost(module, statement));
                }
            }
            breakdown.retain(|(_, cost)| *cost != Cost::default());
            costs.push(breakdown);
        }
        costs.pop().unwrap_or_default()
    }

    fn own_cost(&self, module: &Module, statement: &Statement) -> Cost {
        let fabric = Fabric::of(self.family);
        match statement {
            Statement::Assign(_, value) => fabric.expr(module, value),
            Statement::Update(register, next, _) => {
                let (net, logic) = (module.net(*register), fabric.expr(module, next));
                match net.kind {
                    NetKind::HardRegister | NetKind::MergedRegister => Cost {
                        dsp: logic.dsp,
                        ..Cost::default()
                    },
                    _ => Cost {
                        ff: net.live,
                        ..logic
                    },
                }
            }
            Statement::Memory(memory) => memory.cost(self.family),
            Statement::ConstantPositions(count) => Cost {
                lut: -fabric.saved_by_constants(*count),
                ..Cost::default()
            },
            Statement::Table(table) => Cost {
                lut: fabric.table(table),
                ..Cost::default()
            },
            Statement::Comment(_) | Statement::Declare(_) | Statement::Instance { .. } => {
                Cost::default()
            }
        }
    }
}
