//! [`Lanes`] in plain Rust, so that the kernels' logic is tested on any CPU.

use core::array::from_fn;

use bytemuck::cast;

use super::{BITS, Block, LANES, Lanes};
use crate::backend::float::lanes::FloatLanes;
use crate::backend::float::stand_in::StandIn;

type V = [f64; LANES];

impl Lanes for StandIn {
    fn broadcast(self, block: &Block, s: usize) -> V {
        self.splat_word(block.0[s])
    }

    fn load(self, lanes: &[u64; LANES]) -> V {
        cast(*lanes)
    }

    fn store(self, x: V) -> [u64; LANES] {
        cast(x)
    }

    fn add_words(self, x: V, y: V) -> V {
        self.load(&from_fn(|i| x[i].to_bits().wrapping_add(y[i].to_bits())))
    }

    fn sub_words(self, x: V, y: V) -> V {
        self.load(&from_fn(|i| x[i].to_bits().wrapping_sub(y[i].to_bits())))
    }

    fn carries(self, x: V) -> V {
        self.shift_right(x, BITS)
    }

    fn has_carry(self, x: V) -> bool {
        self.store(self.carries(x)) != [0; LANES]
    }

    fn mul_add_exact(self, sum: &mut V, x: V, y: V) -> V {
        let before = core::mem::replace(sum, self.mul_add(x, y, *sum));
        self.mul_add(x, y, self.sub(before, *sum))
    }

    fn slide_one(self, x: V, below: V) -> V {
        [below[3], x[0], x[1], x[2]]
    }

    fn slide_two(self, x: V, below: V) -> V {
        [below[2], below[3], x[0], x[1]]
    }

    fn spread(self, limbs: V) -> V {
        let [x, y, z, _] = self.store(limbs);
        cast([x, x >> 48 | y << 16, y >> 32 | z << 32, z >> 16].map(|bits| bits % (1 << BITS)))
    }

    fn gather(self, digits: V) -> V {
        let [w, x, y, z] = self.store(digits);
        cast([w | x << 48, x >> 16 | y << 32, y >> 32 | z << 16, u64::MAX])
    }
}
