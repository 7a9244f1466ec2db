//! Products cut into tiles that each fill a DSP block, and the cascades that add them up.

use super::dsp::{self, Factor, SHORTEST_PRODUCT, THINNEST};
use super::sum::sum;
use super::tree::{Term, beside};
use crate::netlist::{Builder, Control, Shape, Signal};

/// Blocks in a cascade. Each saves an adder in the fabric, and costs a cycle and its registers.
const CASCADE: usize = 4;
/// A schoolbook product of more tiles is described as two halves, which keeps it quick to cost.
const TILES_IN_A_MODULE: u64 = 1024;

struct Tile {
    factors: [Factor; 2],
    shift: u64,
}

/// A sum of shifted products, modulo a power of two.
pub(crate) struct Tiling {
    width: u64,
    /// The most bits in an unsigned side of a tile, if fewer than the ports take.
    digit_bits: u64,
    tiles: Vec<Tile>,
    /// Tiles too thin for a DSP block: the long side, the thin side and the shift.
    strips: Vec<(Signal, Signal, u64)>,
}

/// The digits of `x`, each with its place. A top digit may also use the port's sign bit.
fn cut(x: Signal, digit_bits: u64) -> Vec<(Signal, u64)> {
    let sign = u64::from(x.signed);
    let left_over = (x.width - sign) % digit_bits;
    // A thin remainder goes at the bottom, where it has no sign.
    let mut low = if x.width > digit_bits && left_over < THINNEST {
        left_over
    } else {
        0
    };
    let mut digits = Vec::new();
    if low > 0 {
        digits.push((x.slice(0, low), 0));
    }
    while x.width - low > digit_bits + sign {
        digits.push((x.slice(low, digit_bits), low));
        low += digit_bits;
    }
    digits.push((x.above(low), low));
    digits
}

impl Tiling {
    pub(crate) fn new(b: &Builder, width: u64) -> Self {
        Self {
            width,
            digit_bits: b.dsp_block().wide,
            tiles: Vec::new(),
            strips: Vec::new(),
        }
    }

    /// Adds `x * y * 2^shift`.
    pub(crate) fn push(&mut self, b: &mut Builder, x: Factor, y: Factor, shift: u64) {
        let block = b.dsp_block();
        let open = !matches!(y, Factor::Ready(_));
        if open && block.has_adders() && self.is_one_block(b, x.shape(), y.shape(), shift) {
            let factors = [x, y];
            return self.tiles.push(Tile { factors, shift });
        }
        let (x, y) = (x.computed(b), y.computed(b));
        let [wide, narrow] = self.tile_size(b, x.shape(), y.shape());
        let y_digits = cut(y, narrow);
        for (x, x_place) in cut(x, wide) {
            for &(y, y_place) in &y_digits {
                self.push_tile(b, x, y, shift + x_place + y_place);
            }
        }
    }

    fn tile_size(&self, b: &Builder, x: Shape, y: Shape) -> [u64; 2] {
        let ports = b.dsp_block().digit_bits(!x.signed && !y.signed);
        ports.map(|bits| bits.min(self.digit_bits))
    }

    fn is_one_block(&self, b: &Builder, x: Shape, y: Shape, shift: u64) -> bool {
        b.dsp_block().takes(x, y) && shift + SHORTEST_PRODUCT <= self.width
    }

    fn push_tile(&mut self, b: &Builder, x: Signal, y: Signal, shift: u64) {
        if self.is_one_block(b, x.shape(), y.shape(), shift) {
            let factors = [x, y].map(Factor::Ready);
            self.tiles.push(Tile { factors, shift });
        } else if x.width < y.width {
            self.strips.push((y, x, shift));
        } else {
            self.strips.push((x, y, shift));
        }
    }

    /// The cycles by which the last block of a cascade may start after the first.
    pub(super) fn latest_start(&self, b: &Builder) -> u64 {
        match b.dsp_block().has_adders() {
            true => self.tiles.len().clamp(1, CASCADE) as u64 - 1,
            false => 0,
        }
    }

    /// Builds the multipliers. What they yield remains to be added.
    pub(crate) fn terms(mut self, b: &mut Builder) -> Vec<Term> {
        let factors = self.tiles.iter().flat_map(|tile| tile.factors);
        let start = factors.map(Factor::time).max().unwrap_or(0);
        self.tiles.sort_by_key(|tile| tile.shift);
        let mut tiles = &self.tiles[..];
        let mut terms = Vec::new();
        while !tiles.is_empty() {
            terms.push(cascade(b, &mut tiles, start));
        }
        for &(long, thin, shift) in &self.strips {
            // A register's reset does the work of the gates, if it needs no inverter of its own.
            let thin = b.at(thin, long.time);
            let skips = b.reg("skips", !thin.with_sign(false));
            let long = b.at(long, skips.time);
            for bit in 0..thin.width.min(self.width.saturating_sub(shift)) {
                terms.push(Term {
                    value: b.reg_with("row", long, Control::ALWAYS.clear(skips.bit(bit))),
                    shift: shift + bit,
                    negative: thin.signed && bit + 1 == thin.width,
                });
            }
        }
        terms
    }

    /// The whole sum, which the caller knows to fit `shape`.
    pub(crate) fn sum(self, b: &mut Builder, shape: Shape) -> Signal {
        let terms = self.terms(b);
        sum(b, "tile_sum", &terms, shape)
    }
}

/// Takes the first few tiles, and adds each to the one before in its own post-adder.
fn cascade(b: &mut Builder, tiles: &mut &[Tile], start: u64) -> Term {
    let first = &tiles[0];
    let mut result = dsp::tile(b, first.factors, None, start);
    let mut finished = Vec::new();
    let mut length = 1;
    while let Some(next) = tiles.get(length).filter(|_| length < CASCADE) {
        let step = next.shift - tiles[length - 1].shift;
        if step >= result.width {
            break;
        }
        let addend = result.above(step);
        let product = next.factors[0].shape().product(next.factors[1].shape());
        if Some(product.sum(addend.shape()).width) > b.dsp_block().sum_bits {
            break;
        }
        finished.push((result, step));
        result = dsp::tile(b, next.factors, Some(addend), start + length as u64);
        length += 1;
    }
    *tiles = &tiles[length..];
    for (low, width) in finished.into_iter().rev() {
        result = beside(b, "cascade", low, width, result);
    }
    Term::plus(result, first.shift)
}

/// `x * y` with one DSP block for each tile, whose sides have at most `digit_bits`.
pub(crate) fn schoolbook(b: &mut Builder, x: Signal, y: Signal, digit_bits: u64) -> Signal {
    let name = format!("schoolbook_{}_by_{}", x.shape(), y.shape());
    let module = b.module(&name, |b| {
        let (x, y) = (b.input("x", x.shape()), b.input("y", y.shape()));
        let product = describe_schoolbook(b, x, y, digit_bits);
        b.output("p", product);
    });
    b.instance("product", module, &[x, y])[0]
}

fn describe_schoolbook(b: &mut Builder, x: Signal, y: Signal, digit_bits: u64) -> Signal {
    let shape = x.shape().product(y.shape());
    let mut products = Tiling {
        digit_bits,
        ..Tiling::new(b, shape.width)
    };
    let [wide, narrow] = products.tile_size(b, x.shape(), y.shape());
    let (rows, columns) = (x.width.div_ceil(wide), y.width.div_ceil(narrow));
    b.part("multipliers");
    let terms = if rows * columns <= TILES_IN_A_MODULE {
        b.comment("A multiplier for each tile. Neighbours in weight share a cascade if they can.");
        products.push(b, Factor::Ready(x), Factor::Ready(y), 0);
        products.terms(b)
    } else {
        let halves = if rows > columns {
            let half = rows / 2 * wide;
            [(x.slice(0, half), y, 0), (x.above(half), y, half)]
        } else {
            let half = columns / 2 * narrow;
            [(x, y.slice(0, half), 0), (x, y.above(half), half)]
        };
        let term = |(x, y, shift)| Term::plus(schoolbook(b, x, y, digit_bits), shift);
        halves.map(term).to_vec()
    };
    b.part("adder trees");
    sum(b, "tile_sum", &terms, shape)
}
