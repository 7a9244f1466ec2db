/// The two operands of one product.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Pair {
    /// The first operand.
    pub a: Vec<u64>,
    /// The second operand.
    pub b: Vec<u64>,
}

impl Pair {
    /// Pairs two operands.
    pub fn new(a: Vec<u64>, b: Vec<u64>) -> Self {
        Self { a, b }
    }
}
