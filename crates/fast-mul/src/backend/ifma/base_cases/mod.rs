//! Base cases on blocks of eight digits of 52 or 51 bits.

#[cfg(target_arch = "x86_64")]
mod choice;
pub(super) mod columns;
mod linear;
mod radix;
mod schoolbook;
#[cfg(target_arch = "x86_64")]
mod straight;
#[cfg(test)]
mod tests;
mod vertical;
