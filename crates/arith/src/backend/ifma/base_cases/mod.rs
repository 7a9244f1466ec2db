//! Base cases on blocks of eight digits of 52 or 51 bits.

#[cfg(x86_simd)]
mod choice;
mod linear;
mod radix;
mod schoolbook;
#[cfg(x86_simd)]
mod straight;
#[cfg(test)]
mod tests;
mod vertical;
