//! Products of polynomials modulo `X^n + 1` and `q`, and sums of them, over any back end.

mod checks;
mod options;
mod plan;
mod row;
mod rows;
mod scratch;
#[cfg(test)]
mod tests;
mod transformed;

pub use mulbench_base::PlanError;
pub use options::PolynomialOptions;
pub use plan::PolynomialPlan;
pub use scratch::PolynomialScratch;
pub use transformed::Transformed;
