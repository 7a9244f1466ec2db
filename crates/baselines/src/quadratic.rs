//! Long multiplication: `a b` is the sum of all `a_i b_j B^(i+j)`, in base `B`.
//!
//! Schoolbook adds the terms row by row, with `j` fixed. Comba adds them column by column, with
//! `i + j` fixed. The loops are in the core crate, since every recursion ends in them.

use mulbench_core::count::{Counted, Digits, Form, Mode, Product, Square};
use mulbench_core::{DigitKind, Info, MethodKind, Multiplier};

/// An order in which to add the digit products.
pub(crate) trait Order: Copy + Send + Sync + 'static {
    fn info() -> Info;

    fn multiply<M: Mode, F: Form>(digits: Digits<M>, out: &mut [u64], a: &[u64], b: &[u64]);
}

#[derive(Clone, Copy)]
pub(crate) struct Schoolbook;

impl Order for Schoolbook {
    fn info() -> Info {
        Info::new("schoolbook", "long multiplication, row by row")
            .ours(MethodKind::LongMultiplication, DigitKind::Limbs)
    }

    #[inline]
    fn multiply<M: Mode, F: Form>(digits: Digits<M>, out: &mut [u64], a: &[u64], b: &[u64]) {
        if F::IS_SQUARE {
            digits.schoolbook_square(out, a);
        } else if a.len() < b.len() {
            digits.schoolbook(out, b, a);
        } else {
            digits.schoolbook(out, a, b);
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Comba;

impl Order for Comba {
    fn info() -> Info {
        Info::new("comba", "long multiplication, column by column")
            .ours(MethodKind::LongMultiplication, DigitKind::Limbs)
    }

    #[inline]
    fn multiply<M: Mode, F: Form>(digits: Digits<M>, out: &mut [u64], a: &[u64], b: &[u64]) {
        if F::IS_SQUARE {
            digits.comba_square(out, a);
        } else {
            digits.comba(out, a, b);
        }
    }
}

/// Long multiplication as a contestant.
pub(crate) struct Quadratic<O>(pub(crate) O);

impl<O: Order> Multiplier for Quadratic<O> {
    fn info(&self) -> Info {
        O::info().constant_time()
    }

    #[inline]
    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64], _scratch: &mut [u64]) {
        O::multiply::<_, Product>(Digits::NATIVE, out, a, b);
    }

    #[inline]
    fn square(&self, out: &mut [u64], a: &[u64], _scratch: &mut [u64]) {
        O::multiply::<_, Square>(Digits::NATIVE, out, a, a);
    }

    fn reduction_cutoff(&self) -> usize {
        usize::MAX
    }

    fn counted_product(&self, digits: Digits<Counted>, a: &[u64], b: &[u64]) -> Option<Vec<u64>> {
        let mut out = vec![0; a.len() + b.len()];
        O::multiply::<_, Product>(digits, &mut out, a, b);
        Some(out)
    }
}
