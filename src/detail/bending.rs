//! From a bar's dimensions to what the shop cuts: shapes, bend deductions, and laps in bars longer than the stock.

use super::{Leg, Shape};
use crate::nbr::{Rebar, STOCK_LENGTH, hook_pin};
use crate::project::BendDeduction;
use crate::units::*;

/// Which way a bar's ends are bent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hooks {
    Up,
    Down,
}

impl Shape {
    /// A level bar with a square hook at each end whose leg is not zero.
    pub fn hooked(rebar: Rebar, main: Length, [first, last]: [Length; 2], hooks: Hooks) -> Self {
        let lengths = [first, main, last].into_iter().filter(|&length| length > Length::ZERO);
        let turn = if hooks == Hooks::Up { 90.0 } else { -90.0 };
        Self::turning(lengths.collect(), turn, usize::from(first > Length::ZERO), hook_pin(rebar))
    }

    /// A hooked bar whose hooks bend once more, back along it, into each tail that is not zero.
    pub fn with_tails(self, [first, last]: [Length; 2]) -> Self {
        let lengths = std::iter::once(first).chain(self.legs.iter().map(|leg| leg.length)).chain([last]);
        let lengths = lengths.filter(|&length| length > Length::ZERO).collect();
        Self::turning(lengths, self.legs[0].turn, self.main + usize::from(first > Length::ZERO), self.pin)
    }

    /// A U lying on its side, which starts at the open end of its lower arm.
    pub fn hairpin(arm: Length, height: Length, pin: Length) -> Self {
        Self::turning(vec![arm, height, arm], 90.0, 0, pin)
    }

    fn turning(lengths: Vec<Length>, turn: f64, main: usize, pin: Length) -> Self {
        let last = lengths.len() - 1;
        let leg = |(index, length)| Leg { length, turn: if index == last { 0.0 } else { turn } };
        Self { legs: lengths.into_iter().enumerate().map(leg).collect(), main, pin, rolled: None }
    }

    /// To the nearest cm.
    pub fn cut_length(&self, rebar: Rebar, rule: BendDeduction) -> Length {
        let deduction = |leg: &Leg| {
            let (angle, diameter) = (leg.turn.abs().to_radians(), rebar.diameter());
            // Past a right angle, legs are dimensioned to the bend's outside instead of to where they would meet.
            let corner = 2.0 * (self.pin / 2.0 + diameter) * (angle / 2.0).tan().min(1.0);
            match rule {
                BendDeduction::CentreLine => corner - (self.pin + diameter) / 2.0 * angle,
                BendDeduction::TwoDiameters => 2.0 * diameter * (leg.turn.abs() / 90.0).min(1.0),
                BendDeduction::None => Length::ZERO,
            }
        };
        cm(self.legs.iter().map(|leg| leg.length - deduction(leg)).sum::<Length>().cm().round())
    }
}

/// A straight `length` with these hook `legs`, as pieces no longer than the stock that overlap by `lap`: where each
/// starts, and its length. All but the last two are whole stock bars, and none is shorter than three laps.
pub fn lapped(length: Length, legs: [Length; 2], lap: Length) -> Vec<(Length, Length)> {
    let lap = lap.min(STOCK_LENGTH / 4.0);
    let (mut pieces, mut start) = (Vec::new(), Length::ZERO);
    loop {
        let longest = STOCK_LENGTH - if pieces.is_empty() { legs[0] } else { Length::ZERO };
        let rest = length - start;
        if rest + legs[1] <= longest {
            pieces.push((start, rest));
            return pieces;
        }
        let piece = longest.min(rest - 2.0 * lap).max(2.0 * lap).round_down(cm(1.0));
        pieces.push((start, piece));
        start += piece - lap;
    }
}
