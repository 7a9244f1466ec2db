//! [`Lanes`] in plain Rust, so that the kernels' logic is tested on any CPU.

use core::array::from_fn;

use super::{Block, LANES, Lanes};

#[derive(Clone, Copy)]
pub(crate) struct StandIn;

type V = [u64; LANES];

fn byte(limbs: &[u64], index: usize) -> u8 {
    let limb = limbs.get(index / 8).unwrap_or(&0);
    limb.to_le_bytes()[index % 8]
}

fn from_bytes(byte: impl Fn(usize) -> u8) -> V {
    from_fn(|lane| u64::from_le_bytes(from_fn(|i| byte(8 * lane + i))))
}

fn mask(test: impl Fn(usize) -> bool) -> u8 {
    (0..LANES).map(|lane| u8::from(test(lane)) << lane).sum()
}

fn product(x: u64, y: u64) -> u128 {
    u128::from(x % (1 << 52)) * u128::from(y % (1 << 52))
}

impl Lanes for StandIn {
    type Vector = V;

    fn splat(self, value: u64) -> V {
        [value; LANES]
    }

    fn broadcast(self, block: &Block, s: usize) -> V {
        [block.0[s]; LANES]
    }

    fn load(self, block: &Block) -> V {
        block.0
    }

    fn store(self, x: V) -> Block {
        Block(x)
    }

    fn load_bytes(self, limbs: &[u64], offset: usize) -> V {
        from_bytes(|i| byte(limbs, offset + i))
    }

    fn store_bytes(self, limbs: &mut [u64], offset: usize, x: V) {
        for index in offset..size_of_val(limbs).min(offset + 64) {
            let mut bytes = limbs[index / 8].to_le_bytes();
            bytes[index % 8] = byte(&x, index - offset);
            limbs[index / 8] = u64::from_le_bytes(bytes);
        }
    }

    fn add(self, x: V, y: V) -> V {
        from_fn(|i| x[i].wrapping_add(y[i]))
    }

    fn sub(self, x: V, y: V) -> V {
        from_fn(|i| x[i].wrapping_sub(y[i]))
    }

    fn and(self, x: V, y: V) -> V {
        from_fn(|i| x[i] & y[i])
    }

    fn shift_left(self, x: V, bits: V) -> V {
        from_fn(|i| x[i] << bits[i])
    }

    fn shift_right(self, x: V, bits: V) -> V {
        from_fn(|i| x[i] >> bits[i])
    }

    fn add_where(self, mask: u8, x: V, y: V) -> V {
        self.add(x, from_fn(|i| y[i] * u64::from(mask >> i & 1)))
    }

    fn above(self, x: V, y: V) -> u8 {
        mask(|i| x[i] > y[i])
    }

    fn equal(self, x: V, y: V) -> u8 {
        mask(|i| x[i] == y[i])
    }

    fn mul_add_low(self, sum: V, x: V, y: V) -> V {
        self.add(sum, from_fn(|i| product(x[i], y[i]) as u64 % (1 << 52)))
    }

    fn mul_add_high(self, sum: V, x: V, y: V) -> V {
        self.add(sum, from_fn(|i| (product(x[i], y[i]) >> 52) as u64))
    }

    fn slide(self, x: V, below: V, count: usize) -> V {
        from_fn(|i| [below, x].as_flattened()[LANES + i - count])
    }

    fn pick_bytes(self, x: V, from: V) -> V {
        from_bytes(|i| byte(&x, usize::from(byte(&from, i) % 64)))
    }

    fn enable<R>(self, kernel: impl FnOnce() -> R) -> R {
        kernel()
    }

    fn min(self, x: V, y: V) -> V {
        from_fn(|i| x[i].min(y[i]))
    }

    fn mul(self, x: V, y: V) -> V {
        from_fn(|i| x[i].wrapping_mul(y[i]))
    }

    fn mul_halves(self, x: V, y: V) -> V {
        from_fn(|i| (x[i] % (1 << 32)) * (y[i] % (1 << 32)))
    }

    fn look_up(self, table: [V; 2], indices: V) -> V {
        indices.map(|index| table.as_flattened()[index as usize % 16])
    }

    fn permute(self, table: V, indices: V) -> V {
        indices.map(|index| table[index as usize % LANES])
    }

    fn transpose(self, rows: [V; 8]) -> [V; 8] {
        from_fn(|column| from_fn(|row| rows[row][column]))
    }
}
