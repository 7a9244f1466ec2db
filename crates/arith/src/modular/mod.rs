//! Products and powers modulo a prepared number, over any back end.

pub(crate) mod batch;
mod by_products;
pub(crate) mod choices;
pub(crate) mod error;
mod group;
mod power;
pub(crate) mod prepared;
#[cfg(test)]
mod tests;
