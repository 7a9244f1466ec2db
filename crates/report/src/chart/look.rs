//! The colour and marker of each algorithm.

use std::f64::consts::TAU;

use serde::Serialize;

use crate::text::distinct;

/// Only the first algorithm is black, so that a baseline stands out.
const BLACK: [u8; 3] = [0x22; 3];
/// Okabe and Ito's colours for colour-blind readers, less their pale yellow, then darker ones.
/// No reader tells this many apart by colour alone, so each also has a marker.
const COLOURS: [[u8; 3]; 13] = [
    [0xd5, 0x5e, 0x00],
    [0x00, 0x72, 0xb2],
    [0x00, 0x9e, 0x73],
    [0xcc, 0x79, 0xa7],
    [0xe6, 0x9f, 0x00],
    [0x56, 0xb4, 0xe9],
    [0x88, 0x22, 0x55],
    [0x33, 0x22, 0x88],
    [0x99, 0x99, 0x33],
    [0x7a, 0x4a, 0x12],
    [0x11, 0x55, 0x22],
    [0x99, 0x55, 0xdd],
    [0x66, 0x88, 0x99],
];
/// Stands in for the first of them when they repeat, so that a config's first algorithm has its own.
const ROSE: [u8; 3] = [0xee, 0x33, 0x77];

/// Coprime to the number of colours, so the first 117 looks all differ.
pub(crate) const MARKERS: usize = 9;
const SQUARE: usize = 1;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
pub(crate) struct Look {
    pub(crate) colour: [u8; 3],
    pub(crate) marker: usize,
}

impl Look {
    /// For the parts of a bar that belong together.
    pub(super) fn blue(index: usize) -> Self {
        Self::square(&[7, 1, 5], index)
    }

    /// For the parts that stand against the blue ones.
    pub(super) fn warm(index: usize) -> Self {
        Self::square(&[0, 4, 6, 3, 9], index)
    }

    fn square(colours: &[usize], index: usize) -> Self {
        Self {
            colour: COLOURS[colours[index % colours.len()]],
            marker: SQUARE,
        }
    }
}

/// Gives each name one look for a whole report. The first name is black.
pub(super) struct Palette<'a>(Vec<&'a str>);

impl<'a> Palette<'a> {
    pub(super) fn new(names: impl IntoIterator<Item = &'a str>) -> Self {
        Self(distinct(names))
    }

    pub(super) fn look(&self, name: &str) -> Look {
        let index = self
            .0
            .iter()
            .position(|known| *known == name)
            .unwrap_or(self.0.len());
        let colour = match index.checked_sub(1) {
            None => BLACK,
            Some(place @ 1..) if place % COLOURS.len() == 0 => ROSE,
            Some(place) => COLOURS[place % COLOURS.len()],
        };
        Look {
            colour,
            marker: index % MARKERS,
        }
    }
}

/// The corners of a marker about 9 pixels across, around the origin, with y pointing down.
pub(crate) fn outline(marker: usize) -> Vec<(f64, f64)> {
    const CROSS: &[(f64, f64)] = &[(-0.045, 5.2), (0.045, 5.2), (0.125, 2.1)];
    // A shape is some (angle, radius) corners, repeated around the circle and then turned.
    let (corners, repeats, turn): (&[(f64, f64)], u32, f64) = match marker {
        0 => (&[(0.0, 3.9)], 12, 0.0),
        SQUARE => (&[(0.0, 4.9)], 4, 0.125),
        2 => (&[(0.0, 5.3)], 3, 0.0),
        3 => (&[(0.0, 5.0)], 4, 0.0),
        4 => (&[(0.0, 5.3)], 3, 0.5),
        5 => (CROSS, 4, 0.0),
        6 => (&[(0.0, 5.8), (0.1, 2.6)], 5, 0.0),
        7 => (CROSS, 4, 0.125),
        _ => (&[(0.0, 5.3)], 3, 0.25),
    };
    let repeat = |step| {
        corners.iter().map(move |(angle, radius)| {
            let (sin, cos) =
                (TAU * (angle + turn + f64::from(step) / f64::from(repeats))).sin_cos();
            (radius * sin, -radius * cos)
        })
    };
    (0..repeats).flat_map(repeat).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_hundred_algorithms_all_look_different() {
        let names: Vec<_> = (0..100).map(|index| index.to_string()).collect();
        let palette = Palette::new(names.iter().map(String::as_str));
        assert_eq!(
            distinct(names.iter().map(|name| palette.look(name))).len(),
            100
        );
        let like_the_first = |name: &&String| palette.look(name).colour == palette.look("1").colour;
        assert_eq!(names.iter().filter(like_the_first).count(), 1);
    }
}
