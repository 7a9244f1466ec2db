//! The thresholds, as `tune` and its file know them.

use std::ops::RangeInclusive;

use crate::backend::base_cases::{IntegerKernels, MAX_BASE, Reach, SMALL};
use crate::backend::thresholds::{MAX_SPLIT, Thresholds};
use crate::backend::{Cpu, dispatch};

const _: () = assert!(Reach::balanced(MAX_SPLIT).longest <= MAX_BASE);

const DIRECT: (usize, usize) = (SMALL + 1, MAX_SPLIT);
const NTT: (usize, usize) = (16, 1 << 16);

/// In the order in which to tune them.
const KEYS: [Key; 6] = [
    Key {
        name: "vertical-mul",
        range: DIRECT,
        operands: Operands::Equal,
        field: |thresholds| &mut thresholds.vertical_mul,
    },
    Key {
        name: "split-mul",
        range: DIRECT,
        operands: Operands::Equal,
        field: |thresholds| &mut thresholds.split_mul,
    },
    Key {
        name: "split-square",
        range: DIRECT,
        operands: Operands::Square,
        field: |thresholds| &mut thresholds.split_square,
    },
    Key {
        name: "ntt-mul",
        range: NTT,
        operands: Operands::Equal,
        field: |thresholds| &mut thresholds.ntt_mul,
    },
    Key {
        name: "ntt-square",
        range: NTT,
        operands: Operands::Square,
        field: |thresholds| &mut thresholds.ntt_square,
    },
    Key {
        name: "ntt-lopsided",
        range: NTT,
        operands: Operands::Lopsided,
        field: |thresholds| &mut thresholds.ntt_lopsided,
    },
];

/// One of the [`Thresholds`].
#[derive(Clone, Copy)]
pub(crate) struct Key {
    name: &'static str,
    range: (usize, usize),
    pub(super) operands: Operands,
    field: fn(&mut Thresholds) -> &mut usize,
}

/// The products that a threshold governs.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Operands {
    Equal,
    Square,
    Lopsided,
}

impl Key {
    pub(crate) fn all() -> impl Iterator<Item = Self> {
        KEYS.into_iter()
    }

    /// Those that change anything on this back end.
    pub(super) fn of(cpu: Cpu) -> impl Iterator<Item = Self> {
        let has_vertical = dispatch!(cpu, kernels => kernels.has_vertical_kernel());
        Self::all().filter(move |key| has_vertical || key.name != "vertical-mul")
    }

    pub(crate) fn name(self) -> &'static str {
        self.name
    }

    /// The valid values.
    pub(crate) fn range(self) -> RangeInclusive<usize> {
        self.range.0..=self.range.1
    }

    pub(crate) fn get(self, thresholds: &Thresholds) -> usize {
        *(self.field)(&mut { *thresholds })
    }

    /// Sets it to the valid value nearest to `value`.
    pub(crate) fn set(self, thresholds: &mut Thresholds, value: usize) {
        *(self.field)(thresholds) = value.clamp(self.range.0, self.range.1);
    }
}
