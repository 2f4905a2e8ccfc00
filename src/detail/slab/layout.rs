//! From rows of strands, which say where steel is wanted, to runs of bars in whole and shared lengths.

use super::concrete::{Axes, Span, common};
use super::{Placed, Site};
use crate::detail::bending::{Hooks, lapped};
use crate::detail::{Bar, Run, Shape};
use crate::geometry::{Segment, point};
use crate::nbr::{self, Bond, Rebar};
use crate::units::*;

/// Ends within this many cm of each other are level.
const LEVEL: f64 = 2.5;
/// What a drawing's imprecision may add to a length, in cm, without costing a step.
const NOISE: f64 = 0.9;

/// One bar before its length is rounded.
#[derive(Clone, Copy, Debug)]
pub struct Strand {
    pub y: f64,
    /// What it must cover.
    pub span: Span,
    /// What it may cover.
    pub room: Span,
    /// Of its hooks; zero for a straight end.
    pub legs: [Length; 2],
    /// Of the tails that return from its hooks; mostly zero.
    pub tails: [Length; 2],
}

impl Strand {
    /// The part of a straight bar at `y` over `wanted` that lies in `room`.
    pub fn within(y: f64, wanted: Span, room: Span) -> Option<Self> {
        Some(Self { y, span: common(wanted, room)?, room, legs: [Length::ZERO; 2], tails: [Length::ZERO; 2] })
    }

    pub fn length(&self) -> f64 {
        self.span[1] - self.span[0]
    }

    /// Its span at another `length`, changed evenly at both ends as far as the room allows.
    fn resized(&self, length: f64) -> Span {
        let centred = (self.span[0] + self.span[1] - length) / 2.0;
        let start = centred.min(self.room[1] - length).max(self.room[0]);
        [start, start + length]
    }

    fn shift_to(&self, next: &Self) -> Span {
        [0, 1].map(|end| next.span[end] - self.span[end])
    }
}

/// `count` positions that share `range` evenly, at most `spacing` apart.
pub fn spread(range: Span, spacing: f64) -> impl Iterator<Item = f64> + Clone {
    // A width that only just passes a whole number of spacings does not earn another bar.
    const SPARE: f64 = 0.12;
    let width = range[1] - range[0];
    let count = (width / spacing - SPARE).ceil().max(1.0);
    let pitch = (width / count).min(spacing);
    (0..count as usize).map(move |row| (range[0] + range[1]) / 2.0 + (row as f64 - (count - 1.0) / 2.0) * pitch)
}

pub struct Layout {
    pub axes: Axes,
    pub rebar: Rebar,
    pub hooks: Hooks,
    /// Lengths are multiples of this many cm where there is room.
    pub step: u32,
    /// As,calc/As,ef, for laps.
    pub usage: f64,
}

impl Layout {
    /// Adds one run like `blank` for each set of neighbouring strands that are alike or that vary steadily.
    pub fn place(&self, site: &Site, rows: &[Vec<Strand>], blank: &Run, placed: &mut Placed) {
        let concrete = site.floor.materials.concrete();
        let lap = nbr::tension_lap(self.rebar, concrete, Bond::Good, self.usage, 1.0).round_up(cm(5.0));
        let first = placed.runs.len();
        for chain in chains(rows) {
            // One run for each piece of a lapped bar, and apart from those of bars in fewer pieces.
            let mut runs: Vec<((usize, usize), Vec<Bar>)> = Vec::new();
            for (strand, length) in chain.iter().zip(self.lengths(&chain)) {
                let pieces = lapped(cm(length), [0, 1].map(|end| strand.legs[end] + strand.tails[end]), lap);
                for (index, &(start, piece)) in pieces.iter().enumerate() {
                    let outer = [index == 0, index + 1 == pieces.len()];
                    let own = |both: [Length; 2]| [0, 1].map(|end| if outer[end] { both[end] } else { Length::ZERO });
                    let shape =
                        Shape::hooked(self.rebar, piece, own(strand.legs), self.hooks).with_tails(own(strand.tails));
                    let from = strand.resized(length)[0] + start.cm();
                    let bar = self.bar(site, shape, strand.y, [from, from + piece.cm()]);
                    match runs.iter_mut().find(|(key, _)| *key == (index, pieces.len())) {
                        Some((_, bars)) => bars.push(bar),
                        None => runs.push(((index, pieces.len()), vec![bar])),
                    }
                }
            }
            for (_, bars) in runs {
                match placed.runs[first..].iter_mut().find(|(_, run)| goes_on(run, &bars)) {
                    Some((_, run)) => run.bars.extend(bars),
                    None => placed.runs.push((self.rebar, Run { bars, ..blank.clone() })),
                }
            }
        }
    }

    pub fn bar(&self, site: &Site, shape: Shape, y: f64, span: Span) -> Bar {
        let [start, end] = span.map(|x| self.axes.world(point(x, y)));
        let cut_length = shape.cut_length(self.rebar, site.criteria.bend_deduction);
        Bar { shape, cut_length, line: Segment::new(start, end) }
    }

    /// One length for all, where they hardly differ.
    fn lengths(&self, chain: &[Strand]) -> Vec<f64> {
        let step = f64::from(self.step);
        let room = |strand: &Strand| strand.room[1] - strand.room[0];
        let rounded =
            |wanted: f64, room: f64| (((wanted - NOISE) / step).ceil() * step).min((room + 0.01).floor()).max(1.0);
        let longest = chain.iter().map(Strand::length).fold(0.0, f64::max);
        let shortest = chain.iter().map(Strand::length).fold(longest, f64::min);
        let tightest = chain.iter().map(room).fold(f64::INFINITY, f64::min);
        if longest - tightest <= LEVEL && longest - shortest <= step.max(2.0 * LEVEL) {
            return vec![rounded(longest, tightest); chain.len()];
        }
        chain.iter().map(|strand| rounded(strand.length(), room(strand))).collect()
    }
}

/// Whether `bars` are the same as those of `run`, and the next ones across it.
fn goes_on(run: &Run, bars: &[Bar]) -> bool {
    let ([.., last], [next, ..], Some(spacing)) = (&run.bars[..], bars, run.spacing) else { return false };
    run.bars.iter().chain(bars).all(|bar| bar.shape == last.shape)
        && last.line.start.distance(next.line.start) < 1.5 * spacing.cm()
}

/// Strands of successive rows join when their hooks are alike and each end stays level or keeps its slope.
fn chains(rows: &[Vec<Strand>]) -> Vec<Vec<Strand>> {
    let mut chains: Vec<Vec<Strand>> = Vec::new();
    let mut open: Vec<usize> = Vec::new();
    for (index, row) in rows.iter().enumerate() {
        let mut waiting = std::mem::take(&mut open);
        for strand in row {
            let ahead = rows.get(index + 1).map_or(&[][..], Vec::as_slice);
            let chain = match waiting.iter().position(|&chain| continues(&chains[chain], strand, ahead)) {
                Some(found) => waiting.remove(found),
                None => {
                    chains.push(Vec::new());
                    chains.len() - 1
                }
            };
            chains[chain].push(*strand);
            open.push(chain);
        }
    }
    chains
}

fn continues(chain: &[Strand], strand: &Strand, ahead: &[Strand]) -> bool {
    let [earlier @ .., last] = chain else { return false };
    let shift = last.shift_to(strand);
    let around = earlier
        .last()
        .map(|before| before.shift_to(last))
        .into_iter()
        .chain(ahead.iter().map(|next| strand.shift_to(next)));
    // Where a slope begins or ends between two bars, the shift there is a part of the slope's.
    let steady = |end: usize| {
        let follows = |slope: Span| shift[end] * slope[end] > 0.0 && shift[end].abs() <= 1.3 * slope[end].abs() + LEVEL;
        shift[end].abs() <= LEVEL || around.clone().any(follows)
    };
    (last.legs, last.tails) == (strand.legs, strand.tails)
        && common(last.span, strand.span).is_some()
        && steady(0)
        && steady(1)
}
