//! The paper's analysis, against counts on 1-bit digits that recurse to single digits.

use anyhow::{Context, Result};
use mulbench_core::count::{Counts, Phase};
use mulbench_report::display::Table;
use mulbench_report::stats;
use vertical_mul::recurrence::{Fraction, Recurrence};

use super::check::{Check, Evidence};
use super::subject::Subject;
use crate::counts::Counter;

pub(super) const CHECKS: &[Check] = &[
    Check {
        id: "products",
        claim: "A level of k blocks makes k(k+1)/1 products, and each difference product contains \
                one subtraction.",
        run: products,
    },
    Check {
        id: "recurrence",
        claim: "The steps obey T(n) = k(k+1)/2 T(n/k) + kn/2 + 2n.",
        run: recurrence,
    },
    Check {
        id: "closed-forms",
        claim: "That recurrence gives T(n) = 7 n^log2(3) for k = 2, and 4.5 n^log3(6) for k = 3.",
        run: closed_forms,
    },
    Check {
        id: "exponents",
        claim: "The steps grow as n^1.58 for k = 2 and as n^1.63 for k = 3.",
        run: exponents,
    },
    Check {
        id: "karatsuba",
        claim: "With k = 2 the complexity equals Karatsuba's.",
        run: against_karatsuba,
    },
];

/// As in a sweep's `[counts]` by default, so that both give the same exponents.
const MAX_DIGITS: usize = 1024;
/// How far an exponent over the last level may be from its limit, which it nears from above.
const EXPONENT_TOLERANCE: f64 = 0.05;

/// One algorithm counted at `n = k, k^2, ...`, with both recurrences for its `k`.
struct Ladder {
    k: usize,
    paper: Recurrence,
    implemented: Recurrence,
    rungs: Vec<Rung>,
}

struct Rung {
    m: u32,
    n: usize,
    counts: Counts,
}

impl Ladder {
    fn climb(subject: &Subject, name: &str, k: usize) -> Result<Self> {
        let counter = Counter::new(&subject.registry.get(name)?, None)?;
        let both = Recurrence::paper(k).zip(Recurrence::implemented(k));
        let (paper, implemented) = both.context("no recurrence has this many blocks")?;
        let rung = |m| {
            let n = k.pow(m);
            let counts = counter.measure(n, 1, subject.seed)?;
            Ok(Rung { m, n, counts })
        };
        let levels = 1..=MAX_DIGITS.ilog(k);
        Ok(Self {
            k,
            paper,
            implemented,
            rungs: levels.map(rung).collect::<Result<_>>()?,
        })
    }

    fn all(subject: &Subject) -> Result<Vec<Self>> {
        let vertical = |k| Self::climb(subject, &format!("vertical-{k}"), k);
        (2..=8).map(vertical).collect()
    }

    fn top(&self) -> &Rung {
        &self.rungs[self.rungs.len() - 1]
    }

    /// The exponent of all steps over the last level.
    fn exponent(&self) -> f64 {
        let curve = self
            .rungs
            .iter()
            .map(|rung| (rung.n as f64, rung.steps() as f64));
        stats::exponent(&Vec::from_iter(curve)).expect("each k has at least two levels")
    }

    fn obeys(&self, recurrence: &Recurrence) -> bool {
        self.rungs.iter().all(|rung| {
            let agrees =
                |phase| recurrence.phase_steps(phase, rung.m) == Some(rung.additive(phase).into());
            Recurrence::PHASES.into_iter().all(agrees)
                && recurrence.steps(rung.m) == Some(rung.fixed_steps().into())
        })
    }
}

impl Rung {
    fn steps(&self) -> u64 {
        self.counts.total().steps()
    }

    fn multiplications(&self) -> u64 {
        self.counts.total().multiplications
    }

    fn additive(&self, phase: Phase) -> u64 {
        self.counts.phase(phase).additive()
    }

    /// The steps that do not depend on the digits.
    fn fixed_steps(&self) -> u64 {
        self.steps() - self.additive(Phase::Signs) - self.additive(Phase::Carries)
    }
}

fn shown(value: Option<Fraction>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

fn products(subject: &Subject) -> Result<Evidence> {
    let ladders = Ladder::all(subject)?;
    let sizes = || {
        ladders
            .iter()
            .flat_map(|l| l.rungs.iter().map(|r| (l.k as u64, r)))
    };
    let agreeing = |divisor: u64| {
        let agrees = |(k, rung): &(u64, &Rung)| {
            rung.multiplications() == (k * (k + 1) / divisor).pow(rung.m)
        };
        sizes().filter(agrees).count()
    };
    // On one level of k = 2 there is a single difference product, of single digits.
    let subtractions = ladders[0].rungs[0].additive(Phase::OperandDifferences);
    let (all, printed, halved) = (sizes().count(), agreeing(1), agreeing(2));
    let measured = format!(
        "For k = 2 to 8, the multiplications at n = k^m are exactly (k(k+1)/2)^m at {halved} of \
         {all} sizes, and (k(k+1))^m at {printed}. A difference product takes {subtractions} \
         subtractions."
    );
    let as_printed = printed == all && subtractions == 1;
    Ok(Evidence::new(as_printed, halved == all, measured))
}

fn recurrence(subject: &Subject) -> Result<Evidence> {
    let ladders = Ladder::all(subject)?;
    let printed = ladders.iter().filter(|l| l.obeys(&l.paper)).count();
    let corrected = ladders.iter().filter(|l| l.obeys(&l.implemented)).count();
    let excess = |l: &Ladder| {
        let charged = l.paper.steps(l.top().m).map_or(f64::NAN, Fraction::to_f64);
        l.top().steps() as f64 / charged
    };
    let all = ladders.len();
    let measured = format!(
        "The counts obey it for {printed} of the {all} values of k from 2 to 8: it leaves out the \
         operand differences, the final subtraction, signs and carries. Apart from signs and \
         carries, which depend on the digits, they obey T(n) = k(k+1)/2 T(n/k) + (2k+3)(k-1) n/k \
         exactly, phase by phase, for {corrected}. All steps come to {:.2} times the paper's \
         charge for k = 2, and {:.2} times for k = 8.",
        excess(&ladders[0]),
        excess(&ladders[all - 1]),
    );
    Ok(Evidence::new(printed == all, corrected == all, measured)
        .with(side_by_side(&ladders))
        .with(by_phase(&ladders)))
}

fn side_by_side(ladders: &[Ladder]) -> Table {
    let mut table = Table::titled(
        "Steps (closed form: (1+g) n^e, printed for k = 2 and 3; fixed: without signs and carries)",
        &[
            "k",
            "n",
            "paper's T(n)",
            "closed form",
            "corrected T(n)",
            "counted, fixed",
            "counted, all",
        ],
    );
    for ladder in ladders {
        let is_shown = |rung: &&Rung| rung.m <= 4 || rung.m == ladder.top().m;
        for rung in ladder.rungs.iter().filter(is_shown) {
            table.row(&[
                &ladder.k,
                &rung.n,
                &shown(ladder.paper.steps(rung.m)),
                &shown(ladder.paper.leading_term(rung.m)),
                &shown(ladder.implemented.steps(rung.m)),
                &rung.fixed_steps(),
                &rung.steps(),
            ]);
        }
    }
    table
}

fn by_phase(ladders: &[Ladder]) -> Table {
    let phases = [&Recurrence::PHASES[..], &[Phase::Signs, Phase::Carries]].concat();
    let names = phases.iter().map(|phase| phase.name());
    let columns: Vec<_> = ["k", "n", "source"].into_iter().chain(names).collect();
    let mut table = Table::titled("Additions and subtractions, by phase", &columns);
    for ladder in ladders {
        let top = ladder.top();
        let charged = |&phase: &Phase| shown(ladder.paper.phase_steps(phase, top.m));
        let counted = |&phase: &Phase| top.additive(phase).to_string();
        let rows: [(_, Vec<_>); 2] = [
            ("paper", phases.iter().map(charged).collect()),
            ("counted", phases.iter().map(counted).collect()),
        ];
        for (source, cells) in &rows {
            let mut row: Vec<&dyn std::fmt::Display> = vec![&ladder.k, &top.n, source];
            row.extend(cells.iter().map(|cell| cell as &dyn std::fmt::Display));
            table.row(&row);
        }
    }
    table
}

fn closed_forms(_: &Subject) -> Result<Evidence> {
    let (mut as_printed, mut solved, mut examples) = (true, true, Vec::new());
    for (k, factor) in [(2, 7.0), (3, 4.5)] {
        let paper = Recurrence::paper(k).context("no recurrence has this many blocks")?;
        let printed = |m| factor * paper.products().pow(m) as f64;
        for m in 0..=12 {
            as_printed &= paper.steps(m).map(Fraction::to_f64) == Some(printed(m));
            solved &= paper.steps(m) == paper.solution(m);
            solved &= paper.leading_term(m).map(Fraction::to_f64) == Some(printed(m));
        }
        let (g, steps) = (paper.linear_factor(), shown(paper.steps(2)));
        let (n, printed) = (k * k, printed(2));
        examples.push(format!(
            "for k = {k}, g = {g} and T({n}) is {steps}, not {printed}"
        ));
    }
    let measured = format!(
        "With T(1) = 1 the solution is (1+g) n^e - g n, where g = (k+4)/(k-1) and \
         e = log_k(k(k+1)/2). The paper drops the linear term: {}.",
        examples.join("; ")
    );
    Ok(Evidence::new(as_printed, solved, measured))
}

fn exponents(subject: &Subject) -> Result<Evidence> {
    let ladders = Ladder::all(subject)?;
    let mut table = Table::titled(
        "The exponent of all steps over the last level, up to n digits",
        &["k", "n", "log_k(k(k+1)/2)", "counted"],
    );
    let mut holds = true;
    for ladder in &ladders {
        let (predicted, counted) = (ladder.paper.exponent(), ladder.exponent());
        holds &= (counted - predicted).abs() < EXPONENT_TOLERANCE;
        let [predicted, counted] = [predicted, counted].map(|e| format!("{e:.3}"));
        table.row(&[&ladder.k, &ladder.top().n, &predicted, &counted]);
    }
    let [two, three, .., eight] = &ladders[..] else {
        unreachable!("there is a ladder for each k from 2 to 8");
    };
    let measured = format!(
        "The counted exponents are {:.3} for k = 2 and {:.3} for k = 3, and {:.3} for k = 8.",
        two.exponent(),
        three.exponent(),
        eight.exponent(),
    );
    Ok(Evidence::plain(holds, measured).with(table))
}

fn against_karatsuba(subject: &Subject) -> Result<Evidence> {
    let vertical = Ladder::climb(subject, "vertical-2", 2)?;
    let karatsuba = Ladder::climb(subject, "karatsuba", 2)?;
    let products = |l: &Ladder| Vec::from_iter(l.rungs.iter().map(Rung::multiplications));
    let same_growth = (vertical.exponent() - karatsuba.exponent()).abs() < EXPONENT_TOLERANCE;
    let (v, k) = (vertical.top(), karatsuba.top());
    let measured = format!(
        "At {} digits, vertical-2 makes {} multiplications and {} steps in all, with exponent \
         {:.3}; additive Karatsuba makes {} and {}, with exponent {:.3}.",
        v.n,
        v.multiplications(),
        v.steps(),
        vertical.exponent(),
        k.multiplications(),
        k.steps(),
        karatsuba.exponent(),
    );
    let holds = same_growth && products(&vertical) == products(&karatsuba);
    Ok(Evidence::plain(holds, measured))
}
