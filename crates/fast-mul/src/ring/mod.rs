//! The product of two polynomials modulo `X^n + 1` and `q`, over any back end.

mod negacyclic;
mod plan;
mod reduction;
#[cfg(test)]
mod tests;

pub use plan::NegacyclicPlan;
