//! The product modulo a prepared number, over any back end.

mod by_products;
pub(crate) mod prepared;
#[cfg(test)]
mod tests;
