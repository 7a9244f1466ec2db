//! The product of two polynomials modulo `X^n + 1` and `q`, over any back end.

mod negacyclic;
pub(crate) mod plan;
mod reduction;
#[cfg(test)]
mod tests;
