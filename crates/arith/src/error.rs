//! The errors of integer and polynomial products.

use core::fmt;

use mulbench_base::Error;

/// Why a product of integers or of polynomials was refused. Nothing has been written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message says what its fields are")]
#[rustfmt::skip]
pub enum OperandError {
    #[error("the output has {found} words, but must have {needed}")]
    OutputLength { found: usize, needed: usize },
    #[error("the {operand} has {found} coefficients, but must have {needed}")]
    Length { operand: Operand, found: usize, needed: usize },
    #[error("the {list} have {found} coefficients, but must have {each} each")]
    Ragged { list: Operand, found: usize, each: usize },
    #[error("there are {found} {list}, but the plan takes 1 to {most}")]
    Count { list: Operand, found: usize, most: usize },
    #[error("there are {found} keys, but {terms} terms and {outputs} outputs need {}", terms * outputs)]
    KeyCount { found: usize, terms: usize, outputs: usize },
    #[error("the {operand}'s coefficient of X^{power} is {value}, but must be below {q}")]
    Unreduced { operand: Operand, power: usize, value: u64, q: u128 },
    #[error(
        "the {operand}'s coefficient of X^{power} is {value}, \
         but must be a signed digit of {bits} bits modulo {q}"
    )]
    NotADigit { operand: Operand, power: usize, value: u64, bits: u32, q: u128 },
    #[error("the {0} belongs to another plan")]
    Foreign(Operand),
    #[error("the {0} is a sum of products; take its inverse and transform that")]
    SumAsFactor(Operand),
    #[error("the plan has no digits; make it `with_digit_bits`")]
    PlanWithoutDigits,
    #[error("the plan is for digits, but neither operand is from `forward_digits`")]
    FactorsWithoutDigits,
    #[error("the sum has {terms} terms, which is all that the plan holds")]
    FullSum { terms: usize },
}

/// The argument of a call that an [`OperandError`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the names are the words of the messages")]
pub enum Operand {
    Only,
    First,
    Second,
    Output,
    Key,
    Term(usize),
    Terms,
    Outputs,
}

impl fmt::Display for Operand {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Only => "operand",
            Self::First => "first operand",
            Self::Second => "second operand",
            Self::Output => "output",
            Self::Key => "key",
            Self::Term(index) => return write!(f, "term {index}"),
            Self::Terms => "terms",
            Self::Outputs => "outputs",
        })
    }
}

impl From<OperandError> for Error {
    #[cold]
    fn from(error: OperandError) -> Self {
        Self::Invalid(error.to_string())
    }
}

#[inline]
pub(crate) fn check_output(out: &[u64], needed: usize) -> Result<(), OperandError> {
    let found = out.len();
    if found == needed {
        return Ok(());
    }
    core::hint::cold_path();
    Err(OperandError::OutputLength { found, needed })
}
