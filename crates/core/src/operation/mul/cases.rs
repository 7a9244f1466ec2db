//! The cases of `mul`, and the parts that `square` builds its own from.

use std::collections::BTreeSet;
use std::fmt::Display;

use crate::check::Checker;
use crate::conformance::operands::{Kind, blocks};
use crate::conformance::{Failure, Run, Suite};
use crate::guarded::Guarded;
use crate::{Multiplier, Pair, Problem};

/// Every pair of lengths up to this is tried: small kernels differ for each.
const GRID: usize = 20;
/// Every balanced length up to this is tried.
const DENSE: usize = 136;
/// The most blocks that a level of any recursion has.
const MAX_BLOCKS: usize = 16;

/// How a multiplier is called on a pair, with an output and a scratch.
pub(crate) type Call = fn(&dyn Multiplier, &Pair, &mut [u64], &mut [u64]);

pub(crate) fn run_cases(run: &mut Run) -> Result<(), Failure> {
    let checker = Checker::new(&Problem::Mul, run.suite.seed);
    let mul: Call = |m, Pair { a, b }, out, scratch| m.mul(out, a, b, scratch);
    for (a_len, b_len) in shapes(run.suite) {
        let mut cases = Vec::new();
        for (a, b) in kind_pairs(a_len, b_len) {
            let name = format!("{} times {}", a.name(), b.name());
            let a = a.operand(a_len, &mut run.random);
            cases.push((name, Pair::new(a, b.operand(b_len, &mut run.random))));
        }
        let setting = format!("{a_len} x {b_len} limbs");
        direct_and_in_trial(run, &Problem::Mul, &checker, mul, &setting, cases)?;
    }
    for len in run.suite.landmarks() {
        same_slice(run, &checker, len)?;
    }
    block_patterns(run, &checker, mul)
}

/// Puts each case through `call`, and then through a trial. Of long cases, that takes the first.
pub(crate) fn direct_and_in_trial(
    run: &mut Run,
    problem: &Problem,
    checker: &Checker,
    call: Call,
    setting: &str,
    mut cases: Vec<(impl Display, Pair)>,
) -> Result<(), Failure> {
    for (name, pair) in &cases {
        direct(run, checker, || format!("{name}, {setting}"), pair, call)?;
    }
    let Pair { a, b } = &cases[0].1;
    if a.len().max(b.len()) > DENSE {
        cases.truncate(1);
    }
    run.trial(problem, setting, cases)
}

/// Makes one call on dirty, guarded buffers, and checks what it wrote.
fn direct(
    run: &mut Run,
    checker: &Checker,
    case: impl FnOnce() -> String,
    pair: &Pair,
    call: Call,
) -> Result<(), Failure> {
    let algorithm = run.algorithm;
    run.product(case, || {
        let multiplier = &**algorithm.multiplier()?;
        let mut out = Guarded::new(pair.a.len() + pair.b.len());
        let mut scratch = Guarded::new(multiplier.scratch_len(pair.a.len(), pair.b.len()));
        call(multiplier, pair, out.contents(), scratch.contents());
        scratch.checked("scratch")?;
        checker.check(pair, out.checked("output")?)
    })
}

/// One slice as both operands; then beside its own start, which has its address but is no square.
fn same_slice(run: &mut Run, checker: &Checker, len: usize) -> Result<(), Failure> {
    let a = run.random.limbs(len);
    for b_len in [len, len - 1] {
        let case = || format!("one slice as both operands, {len} x {b_len} limbs");
        let pair = Pair::new(a.clone(), a[..b_len].to_vec());
        direct(
            run,
            checker,
            case,
            &pair,
            |m, Pair { a, b }, out, scratch| {
                m.mul(out, a, &a[..b.len()], scratch);
            },
        )?;
    }
    Ok(())
}

/// Operands of `k` blocks at three levels, so that differences of blocks take every sign and zero.
pub(crate) fn block_patterns(run: &mut Run, checker: &Checker, call: Call) -> Result<(), Failure> {
    let max_limbs = run.suite.max_limbs;
    for k in 2..=MAX_BLOCKS.min(max_limbs) {
        let past_thresholds = run.suite.thresholds.iter().filter(|&&len| len < 512);
        let past_thresholds = past_thresholds.map(|len| len / k + 1);
        let block_lens = past_thresholds.chain([1, DENSE.min(max_limbs) / k]);
        let block_lens: BTreeSet<_> = block_lens.filter(|len| len * k <= max_limbs).collect();
        for block_len in block_lens {
            let middle = run.random.limbs(block_len);
            for levels in level_patterns(run, k) {
                let (a, b) = levels.split_at(k);
                let case = || format!("blocks of {block_len} limbs at levels {a:?} and {b:?}");
                let pair = Pair::new(blocks(a, &middle), blocks(b, &middle));
                direct(run, checker, case, &pair, call)?;
            }
        }
    }
    Ok(())
}

/// Levels for two operands of `k` blocks: all of them up to `k = 3`, and a sample above.
fn level_patterns(run: &mut Run, k: usize) -> Vec<Vec<u64>> {
    let digits = 2 * k as u32;
    let count = 3u64.pow(digits);
    let codes: Vec<u64> = match k {
        ..=3 => (0..count).collect(),
        _ => (0..40).map(|_| run.random.up_to(count - 1)).collect(),
    };
    let levels = |code: u64| (0..digits).map(|i| code / 3u64.pow(i) % 3).collect();
    codes.into_iter().map(levels).collect()
}

pub(crate) fn balanced_lengths(suite: &Suite) -> BTreeSet<usize> {
    (0..=DENSE.min(suite.max_limbs))
        .chain(suite.landmarks())
        .chain(suite.extra_limbs.iter().copied())
        .collect()
}

/// Pairs of lengths, the smallest first, so that a failure is as small as it can be.
fn shapes(suite: &Suite) -> Vec<(usize, usize)> {
    let grid = GRID.min(suite.max_limbs);
    let mut shapes: BTreeSet<_> = balanced_lengths(suite).iter().map(|&n| (n, n)).collect();
    let mut in_both_orders = |a, b| shapes.extend([(a, b), (b, a)]);
    for a in 0..=grid {
        (0..a).for_each(|b| in_both_orders(a, b));
    }
    let thresholds = suite.thresholds.iter();
    let thresholds: Vec<_> = thresholds.flat_map(|&t| [t, t.saturating_add(1)]).collect();
    for (turn, n) in suite.landmarks().into_iter().enumerate() {
        let fractions = [n / 2, n / 2 + 1, n * 2 / 3, n * 3 / 4, n / 3, n / 7];
        let mut shorter = [&[n - 1], &fractions[..], &[1, 0], &thresholds].concat();
        shorter.retain(|&b| b < n);
        if n <= 1024 {
            shorter.into_iter().for_each(|b| in_both_orders(n, b));
        } else {
            in_both_orders(n, shorter[turn % shorter.len()]);
        }
    }
    if suite.long_limbs > 0 {
        for short in [1, 2, 7, 43] {
            in_both_orders(suite.long_limbs, short.min(suite.max_limbs));
        }
    }
    let mut shapes: Vec<_> = shapes.into_iter().collect();
    shapes.sort_by_key(|(a, b)| a + b);
    shapes
}

pub(crate) fn kinds(a_len: usize, b_len: usize) -> &'static [Kind] {
    let count = match (a_len.max(b_len), a_len == b_len) {
        (..=300, true) | (..=40, false) => Kind::ALL.len(),
        (..=4100, true) | (..=300, false) => 5,
        (_, true) => 3,
        (_, false) => 2,
    };
    &Kind::ALL[..count]
}

/// Each kind times itself; at small balanced lengths, times the densest kinds too.
fn kind_pairs(a_len: usize, b_len: usize) -> Vec<(Kind, Kind)> {
    let kinds = kinds(a_len, b_len);
    let mut pairs: Vec<_> = kinds.iter().map(|&kind| (kind, kind)).collect();
    if a_len == b_len && a_len <= DENSE {
        let mixed = |&kind| [(kind, Kind::Uniform), (Kind::Ones, kind)];
        pairs.extend(kinds[2..].iter().flat_map(mixed));
    }
    pairs
}
