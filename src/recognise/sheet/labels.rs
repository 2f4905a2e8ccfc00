//! Labels: each name with the facts written in the texts round it.

use std::collections::BTreeSet;

use super::grammar::{self, Facts, Kind};
use crate::cad::Text;
use crate::geometry::{Bounds, Index, Point, Segment};

#[derive(Clone, Debug)]
pub struct Label {
    /// `None` for facts that stand by no name, as a later span's section does.
    pub kind: Option<Kind>,
    pub name: String,
    pub facts: Facts,
    /// The text that holds the name.
    pub text: Text,
    /// The middles of the other texts that it is made of.
    pub parts: Vec<Point>,
}

impl Label {
    pub fn is(&self, kind: Kind) -> bool {
        self.kind == Some(kind)
    }

    pub fn at(&self) -> Point {
        self.text.centre
    }

    pub fn direction(&self) -> Point {
        Point::polar(self.text.angle)
    }

    /// Through the middle of its letters.
    pub fn midline(&self) -> Segment {
        let half = self.direction() * (self.text.width / 2.0);
        Segment::new(self.at() - half, self.at() + half)
    }
}

/// How far apart a name and its facts may stand, in letter heights.
const REACH: f64 = 14.0;

pub fn read<'a>(texts: impl Iterator<Item = &'a Text>) -> Vec<Label> {
    let label = |text: &Text| {
        let (name, facts) = grammar::read(&text.words).filter(|_| text.height > 0.0)?;
        let (kind, name) = name.unzip();
        Some(Label { kind, name: name.unwrap_or_default(), facts, text: text.clone(), parts: Vec::new() })
    };
    // A drawing pasted over itself has every text twice.
    let mut seen = BTreeSet::new();
    let is_first = |label: &Label| {
        let cell = <[f64; 2]>::from(label.at() / label.text.height).map(|steps| (4.0 * steps).round() as i64);
        seen.insert((cell, label.text.words.clone()))
    };
    let (mut named, loose): (Vec<Label>, Vec<Label>) =
        texts.filter_map(label).filter(is_first).partition(|label| label.kind.is_some());
    let reach = |label: &Label| Bounds::of([label.at()]).grown(REACH * label.text.height);
    let index = Index::new(named.iter().map(reach).zip(0..));
    let mut pairs: Vec<(f64, usize, usize)> = Vec::new();
    for (part, facts) in loose.iter().enumerate() {
        let near = index.near(Bounds::of([facts.at()]));
        pairs.extend(near.filter_map(|&name: &usize| Some((remoteness(&named[name], facts)?, name, part))));
    }
    pairs.sort_by(|one, other| one.0.total_cmp(&other.0).then((one.1, one.2).cmp(&(other.1, other.2))));
    let mut taken = vec![false; loose.len()];
    for (_, name, part) in pairs {
        let (label, facts) = (&mut named[name], loose[part].facts);
        if !taken[part] && label.facts.or(facts) != label.facts {
            label.facts = label.facts.or(facts);
            label.parts.push(loose[part].at());
            taken[part] = true;
        }
    }
    named.extend(loose.into_iter().zip(taken).filter(|(_, taken)| !taken).map(|(label, _)| label));
    named
}

/// How unlikely `part` is to belong to `name`; `None` when it cannot.
fn remoteness(name: &Label, part: &Label) -> Option<f64> {
    let facts = part.facts;
    let suits = match name.kind? {
        Kind::Column => facts.size.is_some() || facts.diameter.is_some() || facts.course.is_some(),
        Kind::Beam | Kind::Wall => {
            facts.size.is_some() || facts.inverted.is_some() || facts.level.or(facts.e).is_some()
        }
        Kind::Slab | Kind::Stair => facts.size.is_none() && facts.diameter.is_none() && facts.course.is_none(),
    };
    if !suits || name.direction().dot(part.direction()) < 0.99 {
        return None;
    }
    let offset = (part.at() - name.at()).rotated(-name.text.angle) / name.text.height;
    let gap = (offset.x.abs() - (name.text.width + part.text.width) / 2.0 / name.text.height).max(0.0);
    let is_beam = name.is(Kind::Beam);
    let cost = if offset.y.abs() < 0.6 {
        let before = if offset.x < 0.0 { 1.5 } else { 0.0 };
        (gap <= if is_beam { 7.0 } else { 2.5 }).then_some(0.3 * gap + before + if is_beam { 0.2 } else { 0.8 })?
    } else {
        let above = if offset.y > 0.0 { 1.5 } else { 0.0 };
        let rows = 0.5 * offset.y.abs() + 0.1 * offset.x.abs() + above + if is_beam { 1.0 } else { -0.5 };
        (offset.y.abs() <= 3.8 && gap <= 1.0).then_some(rows)?
    };
    Some(cost + if name.text.pen == part.text.pen { 0.0 } else { 0.7 })
}
