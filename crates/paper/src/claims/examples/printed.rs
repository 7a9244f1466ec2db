//! The paper's worked examples, with the values that it prints.

use vertical_mul::mental::Rule;

/// A stage of a product.
#[derive(Clone, Copy, Debug)]
pub(super) enum Stage {
    CrossProductSums,
    PlumBlossomColumns,
    VerticalProducts,
    PlumBlossomVerticalProduct,
    RunningSum,
    Tare,
    /// The scissor or plum-blossom product of two single digits.
    Rest(Rule),
}

/// How the paper shows a stage.
#[derive(Clone, Copy, Debug)]
pub(super) enum Shown {
    /// Column by column, before any carrying.
    Columns(&'static [i128]),
    /// With some carrying done, so that only the value can be compared.
    Regrouped(&'static [i128]),
}

pub(super) struct Example {
    pub(super) name: &'static str,
    pub(super) radix: u64,
    pub(super) operands: [&'static [i128]; 2],
    pub(super) stages: &'static [(Stage, Shown)],
    pub(super) product: i128,
}

use Rule::{PlumBlossom, Scissor};
use Shown::{Columns, Regrouped};
use Stage::{
    CrossProductSums, PlumBlossomColumns, PlumBlossomVerticalProduct, Rest, RunningSum, Tare,
    VerticalProducts,
};

const fn example(
    name: &'static str,
    radix: u64,
    operands: [&'static [i128]; 2],
    product: i128,
    stages: &'static [(Stage, Shown)],
) -> Example {
    Example {
        name,
        radix,
        operands,
        stages,
        product,
    }
}

#[rustfmt::skip]
pub(super) const EXAMPLES: &[Example] = &[
    example("123 x 456", 10, [&[1, 2, 3], &[4, 5, 6]], 56_088, &[
        (CrossProductSums, Columns(&[4, 13, 28, 27, 18])),
        (CrossProductSums, Regrouped(&[5, 5, 10, 8, 8])),
    ]),
    example("2976 x 2924", 100, [&[29, 76], &[29, 24]], 8_701_824, &[
        (CrossProductSums, Columns(&[29 * 29, 29 * 100, 76 * 24])),
        (CrossProductSums, Regrouped(&[870, 0, 1824])),
    ]),
    example("3 x 9", 10, [&[3], &[9]], 27, &[(Rest(Scissor), Columns(&[7]))]),
    example("2 x 97", 100, [&[2], &[97]], 194, &[(Rest(Scissor), Columns(&[94]))]),
    example("5 x 5", 10, [&[5], &[5]], 25, &[
        (Rest(Scissor), Columns(&[-15])),
        (Rest(PlumBlossom), Columns(&[-5])),
    ]),
    example("3 x 7", 10, [&[3], &[7]], 21, &[(Rest(PlumBlossom), Columns(&[1]))]),
    example("7 x 7", 10, [&[7], &[7]], 49, &[(Rest(PlumBlossom), Columns(&[-1]))]),
    example("5 x 8", 10, [&[5], &[8]], 40, &[(Rest(PlumBlossom), Columns(&[0]))]),
    example("386 x 47", 10, [&[3, 8, 6], &[4, 7]], 18_142, &[
        (CrossProductSums, Columns(&[3 * 4, 3 * 7 + 8 * 4, 8 * 7 + 6 * 4, 6 * 7])),
        (PlumBlossomColumns, Columns(&[17, 12, -6, 2])),
    ]),
    example("456 x 789", 10, [&[4, 5, 6], &[7, 8, 9]], 359_784, &[
        (CrossProductSums,
            Columns(&[4 * 7, 4 * 8 + 5 * 7, 4 * 9 + 5 * 8 + 6 * 7, 5 * 9 + 6 * 8, 8 * 9])),
        (PlumBlossomColumns, Columns(&[35, 9, 8, -2, 4])),
    ]),
    example("67 x 89", 10, [&[6, 7], &[8, 9]], 5963, &[
        (Tare, Regrouped(&[1, 0])),
        (PlumBlossomVerticalProduct, Columns(&[48 + 6, 3])),
        (VerticalProducts, Regrouped(&[6, -6, 3])),
        (RunningSum, Regrouped(&[6, 0, -3, 3])),
    ]),
    example("677 x 338", 10, [&[6, 7, 7], &[3, 3, 8]], 228_826, &[
        (Tare, Columns(&[0, 0, 5, 0, 0])),
        (PlumBlossomVerticalProduct, Columns(&[6 * 3 + 2, 1 + 5, 6])),
        (VerticalProducts, Regrouped(&[2, 1, -4, 6])),
        (RunningSum, Regrouped(&[2, 3, -1, 3, 2, 6])),
    ]),
    example("6789 x 6789", 10, [&[6, 7, 8, 9], &[6, 7, 8, 9]], 46_090_521, &[
        (Tare, Columns(&[0, 1, 4, 10, 4, 1, 0])),
        (VerticalProducts, Columns(&[36, 49, 64, 81])),
        (PlumBlossomVerticalProduct, Columns(&[41, 6, 2, 1])),
        (RunningSum, Regrouped(&[4, 6, 2, 4, 1, -1, 3, 1])),
        (Tare, Regrouped(&[0, 0, 1, 5, 0, 4, 1, 0])),
    ]),
    example("4657 x 86", 10, [&[4, 6, 5, 7], &[8, 6]], 400_502, &[
        (Tare, Columns(&[0, 0, 8, 10, 6, -4, 0])),
        (Tare, Regrouped(&[1, -1, 1, -5, 6, 0])),
        (PlumBlossomVerticalProduct, Columns(&[0, 4, 4, 2])),
        (RunningSum, Regrouped(&[4, 9, 1, 0, 6, 2])),
        (Tare, Regrouped(&[0, 0, 1, 5, 0, 4, 1, 0])),
    ]),
    example("268 x 47", 10, [&[24, 28], &[4, 7]], 12_596, &[
        (Tare, Regrouped(&[1, 2, 0])),
        (VerticalProducts, Columns(&[96, 196])),
        (VerticalProducts, Regrouped(&[1, 2, -4, -4])),
        (RunningSum, Regrouped(&[1, 2, 6, 11, 6])),
    ]),
    example("29 x 86", 10, [&[3, -1], &[8, 6]], 2494, &[
        (Tare, Regrouped(&[8, 0])),
        (VerticalProducts, Columns(&[24, -6])),
        (RunningSum, Regrouped(&[2, 5, 7, 4])),
    ]),
    example("61 x 83", 10, [&[6, 1], &[8, 3]], 5063,
        &[(PlumBlossomColumns, Columns(&[51, -4, 3]))]),
    example("62 x 84", 10, [&[6, 2], &[8, 4]], 5208,
        &[(PlumBlossomColumns, Columns(&[53, -10, 8]))]),
    example("6162 x 8384", 100, [&[61, 62], &[83, 84]], 51_662_208, &[
        (Tare, Regrouped(&[1, 0])),
        (VerticalProducts, Regrouped(&[51, 15, 8])),
        (RunningSum, Regrouped(&[51, 66, 23, 8])),
    ]),
    example("111101 x 101011", 2, [&[1, 1, 1, 1, 0, 1], &[1, 0, 1, 0, 1, 1]], 0b1010_0011_1111, &[
        (Tare, Columns(&[0, 0, 0, 0, 0, -1, 0, -1, 0, 0, 0])),
        (VerticalProducts, Columns(&[1, 0, 1, 0, 0, 1])),
        (RunningSum, Regrouped(&[1, 0, 1, 0, 0, 1, -1, 0, -1, 0, 0, -1])),
    ]),
    example("the same in 2-bit segments", 4, [&[3, 3, 1], &[2, 2, 3]], 0b1010_0011_1111, &[
        (Tare, Columns(&[0, 0, -2, -2, 0])),
        (VerticalProducts, Columns(&[6, 6, 3])),
        (RunningSum, Regrouped(&[1, 1 + 3, 1 + 3 + 2, 3 + 2 + 3, 2 + 3, 3])),
    ]),
    example("the same in 3-bit segments", 8, [&[7, 5], &[5, 3]], 0b1010_0011_1111, &[
        (Tare, Regrouped(&[4, 0])),
        (VerticalProducts, Columns(&[35, 15])),
        (RunningSum, Regrouped(&[4, 4 + 4, 4 + 7, 7])),
    ]),
];
