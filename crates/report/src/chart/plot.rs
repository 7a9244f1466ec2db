//! Draws a chart with plotters, as SVG and as PNG.

use std::cell::Cell;
use std::error::Error;
use std::sync::LazyLock;

use plotters::coord::Shift;
use plotters::element::DashedPathElement;
use plotters::prelude::*;
use plotters::style::register_font;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::font;
use super::look::{Look, outline};
use super::model::{Bar, Chart, Label, LabelKind, Layout, Position, Series, Stroke};
use crate::text::{plain, shortened, wrapped};

type Drawn<T = ()> = Result<T, Box<dyn Error>>;

/// The PNG is drawn in the embedded font; the SVG names it, and fonts to fall back on.
const FONT: &str = "DejaVu Sans, Verdana, sans-serif";
const INK: RGBColor = RGBColor(0x1c, 0x21, 0x28);
const MUTED: RGBColor = RGBColor(0x57, 0x60, 0x6a);
const DIVIDER: RGBColor = RGBColor(0xa8, 0xb0, 0xb9);
const GRID: RGBColor = RGBColor(0xe3, 0xe6, 0xea);

/// The size, colour and alignment of a kind of text.
type Lettering = (f64, RGBColor, HPos);
const TITLE: Lettering = (18.0, INK, HPos::Left);
const NOTE: Lettering = (12.5, MUTED, HPos::Left);
const SOURCE: Lettering = (10.5, MUTED, HPos::Left);
const NOTICE: Lettering = (11.0, INK, HPos::Right);
const X_TITLE: Lettering = (12.5, MUTED, HPos::Center);
const X_TICK: Lettering = (12.0, INK, HPos::Center);
const HEADING: Lettering = (14.0, INK, HPos::Left);
const LABEL_BEFORE: Lettering = (12.0, INK, HPos::Right);
const LABEL_AFTER: Lettering = (12.0, INK, HPos::Left);

const WIDTH: f64 = 1040.0;
const MARGIN: f64 = 20.0;
const LEGEND_LEFT: f64 = 812.0;
const NOTE_STEP: f64 = 17.0;
/// The columns of text in a line of the note.
const NOTE_WIDTH: usize = 140;
const BELOW_PLOT: f64 = 72.0;

const LEGEND_STEP: f64 = 21.0;
/// A PNG is drawn in memory, so a taller plot is squeezed into this.
const MAX_PNG_PLOT_HEIGHT: f64 = 3000.0;
/// plotters places shapes on whole pixels and does not smooth them, so it draws this much larger.
const SCALE: f64 = 3.0;

/// A picture travels without its page, so its `source` says where it was measured.
pub(crate) fn svg(chart: &Chart, source: &str) -> Drawn<String> {
    let frame = Frame::of(chart, f64::MAX);
    let (width, height) = frame.pixels();
    let mut svg = String::new();
    let area = SVGBackend::with_string(&mut svg, (width, height)).into_drawing_area();
    Canvas {
        area,
        chart,
        frame,
        units_per_em: 1.24,
        ascent: 0.76,
        lacks_glyphs: None,
    }
    .draw(source)?;
    let size = |scale: u32| format!(r#"width="{}" height="{}""#, width / scale, height / scale);
    Ok(svg.replacen(&size(1), &size(SCALE as u32), 1))
}

pub(crate) fn png(chart: &Chart, source: &str) -> Drawn<Vec<u8>> {
    static FONT_LOADED: LazyLock<bool> =
        LazyLock::new(|| register_font(FONT, FontStyle::Normal, font::bytes()).is_ok());
    if !*FONT_LOADED {
        return Err("the embedded font is not valid".into());
    }
    let frame = Frame::of(chart, MAX_PNG_PLOT_HEIGHT);
    let (width, height) = frame.pixels();
    let mut rgb = vec![0; 3 * width as usize * height as usize];
    let area = BitMapBackend::with_buffer(&mut rgb, (width, height)).into_drawing_area();
    Canvas {
        area,
        chart,
        frame,
        units_per_em: 1.164,
        ascent: 0.582,
        lacks_glyphs: Some(Cell::new(false)),
    }
    .draw(source)?;

    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, width / 2, height / 2);
    encoder.set_color(png::ColorType::Rgb);
    encoder
        .write_header()?
        .write_image_data(&halved(&rgb, width as usize))?;
    Ok(file)
}

/// The edges of the plot.
struct Frame {
    left: f64,
    right: f64,
    top: f64,
    bottom: f64,
}

impl Frame {
    fn of(chart: &Chart, max_height: f64) -> Self {
        let (left, right, legend) = match chart.layout {
            Layout::Lines => (76.0, LEGEND_LEFT - 22.0, chart.series.len()),
            Layout::Bars => (170.0, WIDTH - 90.0, 0),
            Layout::Stacks => (130.0, LEGEND_LEFT - 62.0, chart.series.len()),
        };
        let axis_title = if chart.y.title.is_empty() { 0.0 } else { 22.0 };
        let top = 53.0 + NOTE_STEP * note_lines(chart).len() as f64 + axis_title;
        let height = chart.height.max(LEGEND_STEP * legend as f64);
        let bottom = top + height.min(max_height);
        Self {
            left,
            right,
            top,
            bottom,
        }
    }

    /// The size of the whole picture. Both are even.
    fn pixels(&self) -> (u32, u32) {
        let even = |length: f64| (SCALE * 2.0 * (length / 2.0).ceil()) as u32;
        (even(WIDTH), even(self.bottom + BELOW_PLOT))
    }
}

fn note_lines(chart: &Chart) -> Vec<String> {
    wrapped(
        &shortened(&chart.note, 3 * NOTE_WIDTH),
        NOTE_WIDTH,
        ["", ""],
    )
}

/// Averages each two by two pixels. It calls nothing for each byte, since a plain `cargo run`
/// leaves this crate unoptimised.
fn halved(rgb: &[u8], width: usize) -> Vec<u8> {
    let (mut half, row) = (vec![0; rgb.len() / 4], 3 * width);
    for (out, rows) in half.chunks_mut(row / 2).zip(rgb.chunks(2 * row)) {
        let mut i = 0;
        while i < row / 2 {
            let at = i + i / 3 * 3;
            let upper = rows[at] as u16 + rows[at + 3] as u16;
            out[i] = ((upper + rows[row + at] as u16 + rows[row + at + 3] as u16) / 4) as u8;
            i += 1;
        }
    }
    half
}

struct Canvas<'a, B: DrawingBackend> {
    area: DrawingArea<B, Shift>,
    chart: &'a Chart,
    frame: Frame,
    /// The back end's units of font size in one em.
    units_per_em: f64,
    /// The ems by which the back end puts the baseline below the top of the text.
    ascent: f64,
    /// Whether any text so far was beyond the embedded font, if that is the font in use.
    lacks_glyphs: Option<Cell<bool>>,
}

impl<B: DrawingBackend<ErrorType: 'static>> Canvas<'_, B> {
    fn draw(self, source: &str) -> Drawn {
        let chart = self.chart;
        self.area.fill(&WHITE)?;
        self.text(&shortened(&chart.title, 90), (MARGIN, 30.0), TITLE)?;
        for (index, line) in note_lines(chart).iter().enumerate() {
            let at = (MARGIN, 52.0 + NOTE_STEP * index as f64);
            self.text(line, at, NOTE)?;
        }
        let foot = self.frame.bottom + BELOW_PLOT - 10.0;
        self.text(&shortened(source, 160), (MARGIN, foot), SOURCE)?;
        self.axes()?;
        // The config's first algorithms are its subject, so they are drawn last, on top.
        for series in chart.series.iter().rev() {
            self.series(series)?;
        }
        if chart.layout == Layout::Stacks {
            self.references()?;
        }
        let own_labels = chart.series.iter().flat_map(|series| &series.labels);
        for label in chart.labels.iter().chain(own_labels) {
            self.label(label)?;
        }
        if chart.layout != Layout::Bars {
            self.legend()?;
        }
        if self.lacks_glyphs.as_ref().is_some_and(Cell::get) {
            let notice = "This font lacks some characters; the SVG has them.";
            self.text(notice, (WIDTH - MARGIN, foot - 20.0), NOTICE)?;
        }
        Ok(self.area.present()?)
    }

    fn axes(&self) -> Drawn {
        let Chart { x, y, dividers, .. } = self.chart;
        for tick in &x.ticks {
            self.rule([(tick.at, 0.0), (tick.at, 1.0)], GRID, 1.0)?;
            let (across, down) = self.place((tick.at, 0.0));
            self.text(&tick.label, (across, down + 20.0), X_TICK)?;
        }
        for tick in &y.ticks {
            self.rule([(0.0, tick.at), (1.0, tick.at)], GRID, 1.0)?;
            let (across, down) = self.place((0.0, tick.at));
            // A divider runs on under the labels, and must not strike out the one above it.
            let below = dividers.iter().filter(|&&at| at <= tick.at);
            let floors = below.map(|&at| self.place((0.0, at)).1 - 3.0);
            let at = (across - 8.0, floors.fold(down + 4.0, f64::min));
            self.text(&tick.label, at, LABEL_BEFORE)?;
        }
        for &at in dividers {
            let (right, down) = self.place((1.0, at));
            self.line(
                &[(MARGIN, down), (right, down)],
                DIVIDER,
                1.0,
                Stroke::Solid,
            )?;
        }
        self.references()?;
        self.rule([(0.0, 0.0), (1.0, 0.0)], MUTED, 1.0)?;
        let (middle, bottom) = self.place((0.5, 0.0));
        self.text(&x.title, (middle, bottom + 42.0), X_TITLE)?;
        self.text(&y.title, (MARGIN, self.frame.top - 12.0), NOTE)
    }

    fn references(&self) -> Drawn {
        let mut references = self.chart.references.iter();
        references.try_for_each(|&ends| self.rule(ends, INK, 1.4))
    }

    fn rule(&self, ends: [Position; 2], colour: RGBColor, width: f64) -> Drawn {
        self.line(&ends.map(|at| self.place(at)), colour, width, Stroke::Solid)
    }

    fn label(&self, Label { at, text, kind }: &Label) -> Drawn {
        let (across, down) = self.place(*at);
        let (across, lettering) = match kind {
            LabelKind::Heading => (MARGIN, HEADING),
            LabelKind::Name => (across - 8.0, LABEL_BEFORE),
            LabelKind::Value => (across + 6.0, LABEL_AFTER),
        };
        self.text(&shortened(text, 90), (across, down + 4.0), lettering)
    }

    fn bar(&self, bar: &Bar, colour: RGBColor) -> Drawn {
        let fill = colour.mix(if bar.pale { 0.45 } else { 1.0 }).filled();
        let corners = bar.corners.map(|at| pixel(self.place(at)));
        self.area.draw(&Rectangle::new(corners, fill))?;
        bar.interval
            .map_or(Ok(()), |ends| self.rule(ends, MUTED, 1.4))
    }

    fn series(&self, series: &Series) -> Drawn {
        let colour = colour(series.look);
        for curve in &series.curves {
            let points: Vec<_> = curve.points.iter().map(|&at| self.place(at)).collect();
            self.line(&points, colour, 1.7, curve.stroke)?;
        }
        for mark in &series.marks {
            if let Some(ends) = mark.interval {
                let ends = ends.map(|at| pixel(self.place(at)));
                let style = colour.mix(0.55).stroke_width(SCALE as u32);
                self.area.draw(&PathElement::new(ends, style))?;
            }
            self.marker(series.look, self.place(mark.at), mark.hollow)?;
        }
        series.bars.iter().try_for_each(|bar| self.bar(bar, colour))
    }

    /// Beside each series' panel, so that it covers no data.
    fn legend(&self) -> Drawn {
        let (left, mut down) = (LEGEND_LEFT, 0.0_f64);
        for series in &self.chart.series {
            down = (down + LEGEND_STEP).max(self.place((0.0, series.top)).1 + LEGEND_STEP / 2.0);
            if let Some(curve) = series.curves.first() {
                self.line(
                    &[(left, down), (left + 28.0, down)],
                    colour(series.look),
                    1.7,
                    curve.stroke,
                )?;
            }
            if !(series.marks.is_empty() && series.bars.is_empty()) {
                self.marker(series.look, (left + 14.0, down), false)?;
            }
            self.text(
                &shortened(&series.label, 28),
                (left + 35.0, down + 4.0),
                LABEL_AFTER,
            )?;
        }
        Ok(())
    }

    fn marker(&self, look: Look, (across, down): Position, hollow: bool) -> Drawn {
        let fill = |size: f64, colour: RGBColor| {
            let corners = outline(look.marker).into_iter();
            let corners = corners.map(|(x, y)| pixel((across + size * x, down + size * y)));
            self.area
                .draw(&Polygon::new(corners.collect::<Vec<_>>(), colour))
        };
        fill(1.0, colour(look))?;
        if hollow {
            fill(0.6, WHITE)?;
        }
        Ok(())
    }

    fn line(&self, points: &[Position], colour: RGBColor, width: f64, stroke: Stroke) -> Drawn {
        let style = colour.stroke_width((SCALE * width) as u32);
        let mut pixels: Vec<_> = points.iter().copied().map(pixel).collect();
        pixels.dedup();
        let broken = |dash: f64, gap: f64| {
            DashedPathElement::new(pixels.clone(), SCALE * dash, SCALE * gap, style)
        };
        Ok(match stroke {
            Stroke::Solid => self.area.draw(&PathElement::new(pixels, style)),
            Stroke::Dashed => self.area.draw(&broken(7.0, 4.0)),
            Stroke::Dotted => self.area.draw(&broken(2.0, 4.0)),
        }?)
    }

    fn text(&self, text: &str, (across, baseline): Position, lettering: Lettering) -> Drawn {
        let (size, colour, side) = lettering;
        if let Some(lacks) = &self.lacks_glyphs {
            lacks.set(lacks.get() || font::lacks(text));
        }
        let font = (FONT, SCALE * size * self.units_per_em).into_font();
        let style = font.color(&colour).pos(Pos::new(side, VPos::Top));
        let top = pixel((across, baseline - self.ascent * size));
        Ok(self.area.draw_text(&plain(text), &style, top)?)
    }

    fn place(&self, (x, y): Position) -> Position {
        let Frame {
            left,
            right,
            top,
            bottom,
        } = self.frame;
        (left + x * (right - left), bottom - y * (bottom - top))
    }
}

fn colour(look: Look) -> RGBColor {
    let [red, green, blue] = look.colour;
    RGBColor(red, green, blue)
}

fn pixel((across, down): Position) -> (i32, i32) {
    (
        (SCALE * across).round() as i32,
        (SCALE * down).round() as i32,
    )
}
