//! Base cases on blocks of four 48-bit digits, whose products are exact in doubles.

#[cfg(x86_simd)]
mod choice;
mod columns;
mod radix;
mod schoolbook;
mod vertical;

#[cfg(test)]
mod tests {
    use super::radix::MAX_BLOCKS;
    use super::{schoolbook, vertical};
    use crate::backend::float::stand_in::StandIn;
    use crate::testing::{assert_products, assert_squares, stand_in_lengths};

    #[test]
    fn the_kernels_are_right_on_the_stand_in() {
        for lens in stand_in_lengths() {
            assert_products("schoolbook", lens, |out, a, b| {
                schoolbook::mul(StandIn, out, a, b)
            });
            assert_products("vertical", lens, |out, a, b| {
                vertical::mul::<_, MAX_BLOCKS>(StandIn, out, a, b)
            });
            if lens.0 == lens.1 {
                assert_squares("square", lens.0, |out, a| {
                    schoolbook::square::<_, MAX_BLOCKS>(StandIn, out, a)
                });
            }
        }
    }
}
