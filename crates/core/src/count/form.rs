//! Whether code is compiled for the product of two numbers or for the square of one.

/// [`Product`] or [`Square`]. An algorithm is written once, and compiled for each.
pub trait Form: Copy {
    /// Whether both operands are the same number, so that work on the second can be skipped.
    const IS_SQUARE: bool;
}

/// `a * b`.
#[derive(Clone, Copy, Debug)]
pub struct Product;

impl Form for Product {
    const IS_SQUARE: bool = false;
}

/// `a * a`. The caller passes `a` as both operands.
#[derive(Clone, Copy, Debug)]
pub struct Square;

impl Form for Square {
    const IS_SQUARE: bool = true;
}
