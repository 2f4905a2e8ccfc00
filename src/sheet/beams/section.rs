//! Cross-sections: as few as show every arrangement of the bars.

use std::collections::BTreeSet;

use super::elevation::pen;
use super::stirrup;
use super::strip::{LIGHT, Strip};
use crate::design::{BarGroup, Bay, Purpose, StirrupZone};
use crate::detail::Marked;
use crate::geometry::{Bounds, Point, Region, Segment, point, union};
use crate::sheet::draft::{DOWN, LEVEL, NUMBERS, Projection, UP, chained};
use crate::sheet::font::{bold, plain};
use crate::sheet::labels::{Canvas, Plot, write};
use crate::sheet::layer;
use crate::sheet::page::{Figure, Text};
use crate::sheet::shape::whole_cm;
use crate::units::*;
use crate::wording::phrase;

/// How much of a slab beside the beam is drawn, in mm.
const SLAB_STUB: f64 = 3.0;

pub struct Cut {
    pub name: String,
    pub at: Length,
    bay: usize,
}

/// What a section would show, in mm: its concrete and number of loops, and each bar's size and place.
#[derive(PartialEq)]
struct Arrangement {
    concrete: [i64; 3],
    bars: BTreeSet<[i64; 3]>,
}

/// Of sections and stirrups: the largest usual scale at which this part's tallest and widest section stays small.
pub fn projection(strip: &Strip) -> Projection {
    const LARGEST_MM: f64 = 45.0;
    let sides = strip.member.steel.bays.iter().map(|bay| bay.section.height.max(bay.section.web).cm());
    let side = sides.fold(0.0, f64::max);
    let mut usual = [20.0, 25.0, 50.0].into_iter().map(Projection::upright);
    usual.find(|view| view.length(side) <= LARGEST_MM).unwrap_or(Projection::upright(100.0))
}

fn cut_through<'a>(strip: &Strip<'a>, at: Length) -> impl Iterator<Item = (&'a BarGroup, &'a Marked)> + use<'a> {
    let groups = strip.member.steel.groups.iter().zip(&strip.member.detailed.groups);
    groups.filter(move |(group, _)| group.covers(at) && group.purpose != Purpose::Hairpin)
}

fn zone_at<'a>(strip: &Strip<'a>, bay: usize, at: Length) -> Option<&'a StirrupZone> {
    let zones = strip.member.steel.stirrups.iter().filter(|zone| zone.bay == bay && zone.hangs.is_none());
    let distance = |zone: &StirrupZone| (zone.stretch[0] - at).max(at - zone.stretch[1]);
    zones.min_by(|one, other| distance(one).total_cmp(&distance(other)))
}

/// `None` in a lap, where two bars share a place.
fn arrangement(strip: &Strip, bay: usize, at: Length) -> Option<Arrangement> {
    let whole = |length: Length| length.mm().round() as i64;
    let (Bay { section, top, .. }, mut bars) = (&strip.member.steel.bays[bay], BTreeSet::new());
    for (group, _) in cut_through(strip, at) {
        for &[offset, level] in &group.places {
            bars.insert([group.rebar.diameter(), offset, *top - level].map(whole)).then_some(())?;
        }
    }
    let loops = zone_at(strip, bay, at).map_or(0, |zone| zone.widths.len());
    Some(Arrangement { concrete: [whole(section.web), whole(section.height), loops as i64], bars })
}

/// The fullest sections, until every bar's place in every concrete section has been shown. In order along the beam.
pub fn cuts(strip: &Strip) -> Vec<Cut> {
    const SHARES: [f64; 11] = [0.45, 0.55, 0.35, 0.65, 0.25, 0.75, 0.15, 0.85, 0.08, 0.92, 0.03];
    const KEEP_OFF: Length = cm(45.0);
    let is_at_joint = |at: Length| strip.member.forces.carried.iter().any(|load| (load.at - at).abs() < KEEP_OFF);
    let bays = strip.member.steel.bays.iter().enumerate();
    let places =
        bays.flat_map(|(index, bay)| SHARES.map(|share| (index, bay.clear[0] + (bay.clear[1] - bay.clear[0]) * share)));
    let mut places: Vec<(usize, Length, Arrangement)> = places
        .filter(|&(_, at)| strip.counts(at))
        .filter_map(|(bay, at)| Some((bay, at, arrangement(strip, bay, at)?)))
        .collect();
    // The first of the fullest is taken, so those by a carried beam and its name go last.
    places.sort_by_key(|&(_, at, _)| is_at_joint(at));
    let mut chosen = Vec::new();
    while let Some(fullest) = (0..places.len()).rev().max_by_key(|&index| places[index].2.bars.len()) {
        let (bay, at, shown) = places.remove(fullest);
        for (.., other) in places.iter_mut().filter(|(.., other)| other.concrete == shown.concrete) {
            other.bars.retain(|bar| !shown.bars.contains(bar));
        }
        places.retain(|(.., other)| !other.bars.is_empty());
        chosen.push((bay, at));
    }
    chosen.sort_by(|one, other| one.1.total_cmp(&other.1));
    let name = |index: usize| char::from(b'A' + (index % 26) as u8).to_string().repeat(1 + index / 26);
    chosen.into_iter().enumerate().map(|(index, (bay, at))| Cut { name: name(index), at, bay }).collect()
}

/// The sections, then the stirrups that this part counts.
pub fn details(strip: &Strip, cuts: &[Cut]) -> Vec<Figure> {
    cuts.iter().map(|cut| draw(strip, cut)).chain(stirrup::pulled_out(strip, projection(strip))).collect()
}

/// Looking along the beam from its start, with the middle of its top face at the origin.
fn draw(strip: &Strip, cut: &Cut) -> Figure {
    let (bay, view) = (&strip.member.steel.bays[cut.bay], projection(strip));
    let place = |left: Length, level: Length| view.point(point(-left.cm(), (level - bay.top).cm()));
    let web = Bounds::of([
        place(bay.section.web / 2.0, bay.top - bay.section.height),
        place(bay.section.web / -2.0, bay.top),
    ]);
    let mut canvas = Canvas::new(web.grown(80.0));
    let concrete = concrete(strip, cut, web, &place, &mut canvas);
    if let Some(zone) = zone_at(strip, cut.bay, cut.at) {
        stirrup::in_section(&mut canvas.figure, zone, view, web.centre());
    }
    for (group, _) in cut_through(strip, cut.at) {
        let radius = view.length(group.rebar.diameter().cm() / 2.0).max(0.3);
        group.places.iter().for_each(|&[left, level]| canvas.figure.dot(pen(group), place(left, level), radius));
    }
    let sides = [
        (point(concrete.min.x - 2.0, web.min.y), UP * web.size().y, bay.section.height, -LEVEL),
        (point(web.min.x, concrete.min.y - 2.0), LEVEL * web.size().x, bay.section.web, DOWN),
    ];
    for (start, run, length, way) in sides {
        canvas.figure.measure(Segment::new(start, start + run));
        write(&mut canvas, &layer::DIMENSION, &whole_cm(length), NUMBERS, start + run / 2.0 + way * 0.3, way);
    }
    name_bars(strip, cut, concrete.max.x, &place, &mut canvas);
    let (mut figure, title) = (canvas.figure, strip.say(phrase!("beams.section", name = &cut.name)));
    let corner = point(figure.bounds().min.x, figure.bounds().max.y);
    figure.text(&layer::TEXT, Text::new(title, corner + UP * 4.6, bold(2.0)));
    let scale = strip.say(phrase!("beams.scale", scale = view.scale));
    figure.text(&layer::TEXT, Text::new(scale, corner + UP * 1.6, plain(1.6)));
    figure
}

/// The web with the slabs beside it; gives what they take up.
fn concrete(
    strip: &Strip,
    cut: &Cut,
    web: Bounds,
    place: &impl Fn(Length, Length) -> Point,
    canvas: &mut Canvas,
) -> Bounds {
    const BESIDE: Length = cm(5.0);
    let half = strip.member.steel.bays[cut.bay].section.web / 2.0;
    let mut solids = vec![Region::polygon(web.corners())];
    for side in [1.0, -1.0] {
        let probe = strip.member.beam.point_at(cut.at, (half + BESIDE) * side);
        let near = strip.studio.slabs.near(Bounds::of([probe]));
        if let Some(slab) =
            near.map(|&index| &strip.studio.designed.floor.slabs[index]).find(|slab| slab.clear.contains(probe))
        {
            let [top, soffit] = [slab.level, slab.level - slab.thickness].map(|level| place(half * side, level));
            solids.push(Region::rectangle(top + LEVEL * (0.01 * side), soffit - LEVEL * (SLAB_STUB * side)));
        }
    }
    let whole = solids.iter().map(Region::bounds).fold(web, Bounds::joined);
    // A slab goes on, so its far side is left open.
    let is_face =
        |side: &Segment| side.bounds().size().x > 0.1 || web.grown(0.1).contains(point(side.start.x, web.min.y));
    for line in chained(union(&solids).iter().flat_map(Region::sides).filter(is_face)) {
        canvas.line(&layer::CONCRETE, line, LIGHT);
    }
    whole
}

/// To the right of the section, a line for each layer: `2 N3 + 1 N4`.
fn name_bars(strip: &Strip, cut: &Cut, right: f64, place: &impl Fn(Length, Length) -> Point, canvas: &mut Canvas) {
    const LINE: f64 = 3.1;
    let mut groups: Vec<(&BarGroup, &Marked)> = cut_through(strip, cut.at).collect();
    let level = |group: &BarGroup| group.places[group.places.len() / 2][1];
    let layer_of = |group: &BarGroup| (group.side, group.layer, group.purpose == Purpose::Skin);
    groups.sort_by(|one, other| level(other.0).total_cmp(&level(one.0)));
    let mut highest = f64::MAX;
    for layer in groups.chunk_by_mut(|one, next| layer_of(one.0) == layer_of(next.0)) {
        layer.sort_by_key(|(group, _)| group.purpose as u8);
        let said: Vec<String> =
            layer.iter().map(|(group, bar)| format!("{} N{}", group.places.len(), bar.mark)).collect();
        let (said, first) = (said.join(" + "), layer[0].0);
        let rightmost = first.places.iter().map(|place| place[0]).fold(Length::ZERO, Length::min);
        let bar = place(rightmost, level(first));
        let end = point(right + 2.0, bar.y.min(highest));
        let plot = Plot::sized(&said, NUMBERS, LEVEL);
        let (plot, _) = canvas.board.around(plot, end + LEVEL * (plot.half.x + 0.2), 1.0);
        canvas.figure.line(&layer::SPREAD, [bar, plot.centre - LEVEL * plot.half.x]);
        canvas.write(&layer::LABEL, plot, &said, NUMBERS);
        highest = plot.centre.y - LINE;
    }
}
