//! The cost of `vertical-K` on `n = k^m` digits, as the paper charges it and as the code spends it.
//!
//! Both have the form `T(n) = k(k+1)/2 T(n/k) + c n` with `T(1) = 1`, and differ in `c`.
//!
//! ```
//! use vertical_mul::recurrence::Recurrence;
//!
//! let paper = Recurrence::paper(3).unwrap();
//! assert_eq!(paper.steps(2).unwrap().to_string(), "261/2");
//! assert_eq!(paper.solution(2), paper.steps(2));
//! ```

use std::fmt;

use mulbench_core::count::Phase;

use crate::limbs::MAX_BLOCKS;

/// A fraction in lowest terms, not negative.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fraction {
    numerator: u128,
    denominator: u128,
}

impl Fraction {
    fn new(numerator: u128, denominator: u128) -> Self {
        let (mut divisor, mut rest) = (denominator, numerator);
        while rest != 0 {
            (divisor, rest) = (rest, divisor % rest);
        }
        Self {
            numerator: numerator / divisor,
            denominator: denominator / divisor,
        }
    }

    /// The nearest float.
    pub fn to_f64(self) -> f64 {
        self.numerator as f64 / self.denominator as f64
    }
}

impl From<u64> for Fraction {
    fn from(whole: u64) -> Self {
        Self::new(whole.into(), 1)
    }
}

impl fmt::Display for Fraction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.denominator {
            1 => self.numerator.fmt(f),
            denominator => f.pad(&format!("{}/{denominator}", self.numerator)),
        }
    }
}

/// A recurrence for `k` blocks a level. Methods take the number of levels `m`, and give `None` if
/// the result would not fit 128 bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Recurrence {
    k: u128,
    /// What one level spends in each of [`Self::PHASES`], in halves of a block's length.
    half_blocks: [u128; 4],
}

impl Recurrence {
    /// The phases whose additions depend on the length alone, unlike signs and carries.
    pub const PHASES: [Phase; 4] = [
        Phase::OperandDifferences,
        Phase::RunningSum,
        Phase::TareSums,
        Phase::FinalSubtraction,
    ];

    /// The paper's: `2n` for the running sum and `kn/2` for the tare sums. `k` is from 2 to 16.
    pub fn paper(k: usize) -> Option<Self> {
        Self::paper_on_digits(k.try_into().ok()?).filter(|_| k <= MAX_BLOCKS)
    }

    /// The paper's charge for `vertical`: with `k = n`, one level reaches single digits.
    #[doc(hidden)]
    pub fn paper_on_digits(n: u32) -> Option<Self> {
        Self::new(n as usize, |k| [0, 4 * k, k * k, 0])
    }

    /// What `vertical-K` spends, apart from signs and carries: `(2k + 3)(k - 1) n/k` a level.
    ///
    /// There are `k(k-1)/2` difference products of two blocks each, in `2k - 3` columns.
    pub fn implemented(k: usize) -> Option<Self> {
        Self::new(k, |k| {
            let (pairs, columns) = (k * (k - 1) / 2, 2 * k - 3);
            [2 * pairs, 3 * (k - 1), 2 * (pairs - columns), 2 * columns].map(|blocks| 2 * blocks)
        })
        .filter(|_| k <= MAX_BLOCKS)
    }

    fn new(k: usize, half_blocks: impl Fn(u128) -> [u128; 4]) -> Option<Self> {
        (2..=u32::MAX as usize).contains(&k).then(|| Self {
            k: k as u128,
            half_blocks: half_blocks(k as u128),
        })
    }

    /// The products of a level: `k(k+1)/2`.
    pub fn products(&self) -> u64 {
        (self.k * (self.k + 1) / 2) as u64
    }

    /// `e = log_k(k(k+1)/2)`.
    pub fn exponent(&self) -> f64 {
        (self.products() as f64).log(self.k as f64)
    }

    /// `c`: a level's additions for each digit.
    pub fn additions_per_digit(&self) -> Fraction {
        Fraction::new(self.level_cost(), 2 * self.k)
    }

    /// `g = 2c / (k - 1)` of the solution `(1 + g) n^e - g n`.
    pub fn linear_factor(&self) -> Fraction {
        Fraction::new(self.level_cost(), self.k * (self.k - 1))
    }

    /// `T(k^m)`, by applying the recurrence `m` times.
    pub fn steps(&self, m: u32) -> Option<Fraction> {
        self.unroll(2, self.level_cost(), m)
    }

    /// The part of `T(k^m)` that is additions in `phase`.
    pub fn phase_steps(&self, phase: Phase, m: u32) -> Option<Fraction> {
        let position = Self::PHASES.iter().position(|&known| known == phase);
        self.unroll(0, position.map_or(0, |i| self.half_blocks[i]), m)
    }

    /// `T(k^m)` from the closed form `(1 + g) n^e - g n`.
    pub fn solution(&self, m: u32) -> Option<Fraction> {
        let g = self.linear_factor();
        let linear = g.numerator.checked_mul(self.k.checked_pow(m)?)?;
        Some(Fraction::new(
            self.scaled_leading_term(m)? - linear,
            g.denominator,
        ))
    }

    /// `(1 + g) n^e` alone. For the paper's `k = 2` and `k = 3`, this is the closed form it prints.
    pub fn leading_term(&self, m: u32) -> Option<Fraction> {
        let denominator = self.linear_factor().denominator;
        Some(Fraction::new(self.scaled_leading_term(m)?, denominator))
    }

    fn scaled_leading_term(&self, m: u32) -> Option<u128> {
        let g = self.linear_factor();
        let power = u128::from(self.products()).checked_pow(m)?;
        power.checked_mul(g.denominator + g.numerator)
    }

    fn level_cost(&self) -> u128 {
        self.half_blocks.iter().sum()
    }

    /// Works in halves of a step throughout.
    fn unroll(&self, single_digit: u128, half_blocks: u128, m: u32) -> Option<Fraction> {
        let halves = (0..m).try_fold(single_digit, |below, level| {
            let own = half_blocks.checked_mul(self.k.checked_pow(level)?)?;
            below.checked_mul(self.products().into())?.checked_add(own)
        })?;
        Some(Fraction::new(halves, 2))
    }
}
