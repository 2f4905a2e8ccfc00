//! The separate drawings of a sheet. Labels belong together when the lines beside them do and no name repeats.

use std::collections::BTreeSet;

use spade::{DelaunayTriangulation, HasPosition, Point2, Triangulation};

use super::grammar::Kind;
use super::hints::Role;
use super::islands::{Islands, Sets};
use super::labels::Label;
use super::titles;
use super::{Sheet, outside};
use crate::geometry::Bounds;
use crate::recognise::choose::median;

/// In drawing units.
#[derive(Clone, Debug)]
pub struct View {
    /// Indices in [`Sheet::labels`] of its named labels.
    pub labels: Vec<usize>,
    /// How many different names it has.
    pub names: usize,
    /// Of its labels.
    pub core: Bounds,
    /// Of all that may belong to it.
    pub window: Bounds,
    pub letter: f64,
    pub title: Option<titles::Title>,
}

/// In letter heights: the grid on which lines touch, how far a lone member may stand, and the margin of a window.
const CELL: f64 = 3.0;
const FARTHEST: f64 = 90.0;
const MARGIN: f64 = 25.0;

/// With the most names first.
pub fn find(sheet: &Sheet) -> Vec<View> {
    let named: Vec<usize> = (0..sheet.labels.len()).filter(|&label| sheet.labels[label].kind.is_some()).collect();
    let mut views = match median(named.iter().map(|&label| sheet.labels[label].text.height)) {
        Some(letter) => labelled(sheet, &named, letter),
        None => Vec::new(),
    };
    views.sort_by_key(|view| std::cmp::Reverse(view.names));
    if views.is_empty() {
        views.extend(unlabelled(sheet));
    }
    titles::give(sheet, &mut views);
    with_wings(sheet, views)
}

/// Joins the wings of one building: near each other, with no name in common and no more than one title.
fn with_wings(sheet: &Sheet, mut views: Vec<View>) -> Vec<View> {
    const MOST_VIEWS: usize = 20;
    let names =
        |view: &View| view.labels.iter().map(|&label| sheet.labels[label].name.as_str()).collect::<BTreeSet<_>>();
    let are_wings = |one: &View, other: &View| {
        let titles = [one, other].map(|view| view.title.as_ref().map(|title| title.names_a_plan));
        matches!(titles, [None, None | Some(true)] | [Some(true), None])
            && one.core.grown(FARTHEST * one.letter).touches(other.core)
            && (one.letter / other.letter - 1.0).abs() < 0.4
            && names(one).is_disjoint(&names(other))
    };
    let mut main = 0;
    while main < views.len().min(MOST_VIEWS) {
        match (main + 1..views.len().min(MOST_VIEWS)).find(|&other| are_wings(&views[main], &views[other])) {
            Some(other) => {
                let (wing, view) = (views.remove(other), &mut views[main]);
                view.labels.extend(wing.labels);
                (view.names, view.title) = (view.names + wing.names, view.title.take().or(wing.title));
                (view.core, view.window) = (view.core.joined(wing.core), view.window.joined(wing.window));
            }
            None => main += 1,
        }
    }
    views.sort_by_key(|view| std::cmp::Reverse(view.names));
    views
}

/// With no name on the sheet, the plan is what lies on the beams' layers.
fn unlabelled(sheet: &Sheet) -> Option<View> {
    let beams = sheet.curves.iter().filter(|curve| sheet.hints[curve.pen].is(Role::Beam));
    let core = Bounds::of(beams.flat_map(|curve| curve.points.iter().copied()));
    let letter = core.size().length() / 100.0;
    let view = View { labels: Vec::new(), names: 0, core, window: core.grown(MARGIN * letter), letter, title: None };
    (letter.is_finite() && letter > 0.0).then_some(view)
}

#[derive(Default)]
struct Group<'a> {
    labels: Vec<usize>,
    names: BTreeSet<(Kind, &'a str)>,
    islands: BTreeSet<usize>,
    bounds: Option<Bounds>,
}

impl Group<'_> {
    /// Whether it is a part of the plan `large`. At first only labels on the same lines are joined.
    fn belongs(&self, large: &Self, distance: f64, at_first: bool) -> bool {
        let on_same_lines = !self.islands.is_disjoint(&large.islands);
        // A beam's name is written on each of its spans, so on the same lines its repeats prove nothing.
        let telling = self.names.iter().filter(|(kind, _)| !on_same_lines || *kind != Kind::Beam);
        let repeated = telling.clone().filter(|name| large.names.contains(name)).count();
        let repeats = repeated > 0 && 3 * repeated >= telling.count();
        if at_first {
            return on_same_lines && !repeats;
        }
        let inside = self.bounds.zip(large.bounds).is_some_and(|(own, large)| large.contains(own.centre()));
        let is_minor = self.names.iter().filter(|(kind, _)| *kind != Kind::Column).nth(2).is_none();
        if repeats {
            inside && self.labels.len() <= 3
        } else {
            on_same_lines || inside || (is_minor && distance < FARTHEST)
        }
    }

    fn absorb(&mut self, other: Self) {
        self.labels.extend(other.labels);
        self.names.extend(other.names);
        self.islands.extend(other.islands);
        self.bounds = self.bounds.zip(other.bounds).map(|(own, other)| own.joined(other));
    }
}

fn labelled(sheet: &Sheet, named: &[usize], letter: f64) -> Vec<View> {
    let islands = Islands::new(sheet, CELL * letter);
    let alone = |&index: &usize| {
        let label = &sheet.labels[index];
        Group {
            labels: vec![index],
            names: label.kind.map(|kind| (kind, label.name.as_str())).into_iter().collect(),
            islands: islands.at(label.at()).into_iter().collect(),
            bounds: Some(Bounds::of([label.at()])),
        }
    };
    let mut groups: Vec<Group> = named.iter().map(alone).collect();
    let mut sets = Sets::new(groups.len());
    let links = neighbours(&named.iter().map(|&label| &sheet.labels[label]).collect::<Vec<_>>());
    for at_first in [true, false, false] {
        for &(distance, one, other) in &links {
            let mut pair = [sets.root(one), sets.root(other)];
            pair.sort_by_key(|&group| groups[group].labels.len());
            let [small, large] = pair;
            if small != large && groups[small].belongs(&groups[large], distance / letter, at_first) {
                let absorbed = std::mem::take(&mut groups[small]);
                groups[large].absorb(absorbed);
                sets.merge(large, small);
            }
        }
    }
    let view = |mut group: Group| {
        let core = group.bounds?;
        let letter = median(group.labels.iter().map(|&label| sheet.labels[label].text.height))?;
        let lines = group.islands.iter().map(|&island| islands.bounds[island]).fold(core, Bounds::joined);
        // An island that takes in the sheet's frame says nothing about where the plan ends.
        let reach = lines.corners().iter().map(|&corner| outside(core, corner)).fold(0.0, f64::max);
        let window = if reach > 3.0 * FARTHEST * letter { core.grown(2.0 * FARTHEST * letter) } else { lines };
        group.labels.sort_unstable();
        let names = group.names.len();
        Some(View { labels: group.labels, names, core, window: window.grown(MARGIN * letter), letter, title: None })
    };
    groups.into_iter().filter_map(view).collect()
}

struct Site(Point2<f64>, usize);

impl HasPosition for Site {
    type Scalar = f64;
    fn position(&self) -> Point2<f64> {
        self.0
    }
}

/// The pairs of labels that have no other between them, nearest first.
fn neighbours(labels: &[&Label]) -> Vec<(f64, usize, usize)> {
    let mut mesh = DelaunayTriangulation::<Site>::new();
    let mut pairs = Vec::new();
    for (index, label) in labels.iter().enumerate() {
        let at = spade::mitigate_underflow(Point2::new(label.at().x, label.at().y));
        if spade::validate_coordinate(at.x).and(spade::validate_coordinate(at.y)).is_err() {
            continue;
        }
        match mesh.locate_vertex(at).map(|twin| twin.data().1) {
            Some(twin) => pairs.push([twin, index]),
            None => drop(mesh.insert(Site(at, index))),
        }
    }
    pairs.extend(mesh.undirected_edges().map(|edge| edge.vertices().map(|end| end.data().1)));
    let link = |[one, other]: [usize; 2]| (labels[one].at().distance(labels[other].at()), one, other);
    let mut links: Vec<_> = pairs.into_iter().map(link).collect();
    links.sort_by(|one, other| one.0.total_cmp(&other.0));
    links
}
