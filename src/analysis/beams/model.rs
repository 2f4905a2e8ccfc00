//! The beams as a grillage, and its load cases. Everything is in kN and cm.

use std::ops::Range;

use super::contacts::{Contact, Contacts, FLUSH, Link, starts};
use super::loads::{Applied, Loads};
use crate::analysis::Member;
use crate::fem::{Bar, BarEnds, BarState, FactoredGrillage, Grillage, Spring};
use crate::geometry::Point;
use crate::model::{Column, ColumnCourse, Floor};
use crate::nbr::{POISSON, needs_patterns};
use crate::project::AnalysisTable;
use crate::units::*;

/// Where a floor has no `height`.
pub const USUAL_STOREY: Length = cm(280.0);
/// Of the elastic stiffness, which cracking leaves in torsion (14.6.6.2).
const CRACKED_TORSION: f64 = 0.15;
/// In cm: places this close share a node.
const SAME_NODE: f64 = 1.5;
/// Spans this far apart along a beam are loaded together, since one hardly feels the other.
const PATTERN_PERIOD: usize = 6;

pub struct Model<'a> {
    pub floor: &'a Floor,
    pub contacts: &'a Contacts,
    /// For each beam, its nodes; none for a beam that nothing holds.
    pub nodes: Vec<Range<usize>>,
    /// For each node, how far along its beam it lies.
    pub places: Vec<f64>,
    /// For each node, the node whose deflection it has.
    pub shared: Vec<usize>,
    /// Beam by beam, one from each node to the next.
    pub bars: Vec<Bar>,
    first_bars: Vec<usize>,
    springs: Vec<Spring>,
    /// What clamps the inner supports, for 14.6.6.1.
    clamps: Vec<Spring>,
}

/// Spread evenly between two distances from a bar's start, which are equal for a point load.
#[derive(Clone, Copy)]
pub struct Patch {
    pub stretch: [f64; 2],
    pub force: f64,
    pub torque: f64,
}

/// One load case, bar by bar.
pub struct State {
    pub patches: Vec<Vec<Patch>>,
    pub bars: Vec<BarState>,
}

pub struct States {
    pub dead: State,
    pub live: State,
    /// Each is added where it makes a force worse: the live load by patterns, where it is placed so.
    pub patterns: Vec<State>,
    /// Likewise: the doubtful part of the slabs' reactions.
    pub doubtful: State,
    /// Dead, live and doubtful load together, with the inner supports clamped.
    pub clamped: State,
}

impl<'a> Model<'a> {
    pub fn new(floor: &'a Floor, contacts: &'a Contacts) -> Self {
        let (mut nodes, mut places) = (Vec::new(), Vec::new());
        for (beam, own) in floor.beams.iter().zip(contacts) {
            let first = places.len();
            places.extend(node_places(beam, own));
            nodes.push(first..places.len());
        }
        let shared = (0..places.len()).collect();
        let mut model = Self {
            floor,
            contacts,
            nodes,
            places,
            shared,
            bars: Vec::new(),
            first_bars: Vec::new(),
            springs: Vec::new(),
            clamps: Vec::new(),
        };
        model.shared = model.merged(|_| true);
        let slopes = model.merged(|rigid| rigid);
        for beam in 0..floor.beams.len() {
            model.first_bars.push(model.bars.len());
            let own = model.nodes[beam].clone();
            let bars: Vec<Bar> =
                own.clone().zip(own.skip(1)).map(|(from, to)| model.bar(beam, [from, to], &slopes)).collect();
            model.bars.extend(bars);
            model.restrain(beam, &slopes);
        }
        model
    }

    pub fn node(&self, beam: usize, at: f64) -> usize {
        let own = self.nodes[beam].clone();
        let after = own.start + self.places[own.clone()].partition_point(|&place| place < at).min(own.len() - 1);
        if after > own.start && at - self.places[after - 1] < self.places[after] - at { after - 1 } else { after }
    }

    pub fn bars_of(&self, beam: usize) -> Range<usize> {
        self.first_bars[beam]..self.first_bars[beam] + self.nodes[beam].len().saturating_sub(1)
    }

    /// With the beam that each is on.
    fn all_contacts(&self) -> impl Iterator<Item = (usize, &'a Contact)> + use<'a> {
        self.contacts.iter().enumerate().flat_map(|(beam, own)| own.iter().map(move |contact| (beam, contact)))
    }

    /// For each node, the lowest of those tied to it by the joints that are `wanted`, given whether they are rigid.
    fn merged(&self, wanted: impl Fn(bool) -> bool) -> Vec<usize> {
        let mut parent: Vec<usize> = (0..self.places.len()).collect();
        let root = |parent: &[usize], node: usize| {
            std::iter::successors(Some(node), |&node| Some(parent[node]).filter(|&up| up != node))
                .last()
                .unwrap_or(node)
        };
        for (beam, contact) in self.all_contacts() {
            if let (Member::Beam(other), Link::Joined { there, rigid }) = (contact.member, contact.link)
                && wanted(rigid)
            {
                let [one, other] =
                    [self.node(beam, contact.at), self.node(other, there)].map(|node| root(&parent, node));
                parent[one.max(other)] = one.min(other);
            }
        }
        (0..parent.len()).map(|node| root(&parent, node)).collect()
    }

    fn bar(&self, beam: usize, nodes: [usize; 2], slopes: &[usize]) -> Bar {
        let (beam, [from, to]) = (&self.floor.beams[beam], nodes.map(|node| self.places[node]));
        let (piece, modulus) =
            (beam.pieces[beam.piece_at(cm((from + to) / 2.0)).0], self.floor.materials.concrete().ecs().kn_cm2());
        let (thin, thick) = (piece.width.min(piece.height).cm(), piece.width.max(piece.height).cm());
        let torsion_constant =
            thick * thin.powi(3) * (1.0 / 3.0 - 0.21 * thin / thick * (1.0 - (thin / thick).powi(4) / 12.0));
        Bar {
            deflections: nodes.map(|node| self.shared[node]),
            slopes: nodes.map(|node| slopes[node]),
            direction: piece.axis.direction(),
            length: to - from,
            bending: modulus * piece.width.cm() * piece.height.cm().powi(3) / 12.0,
            twisting: CRACKED_TORSION * modulus / (2.0 * (1.0 + POISSON)) * torsion_constant,
        }
    }

    /// Supports keep a beam from rolling over; where it has only other beams, the outermost of them do.
    fn restrain(&mut self, index: usize, slopes: &[usize]) {
        /// Over a bar's own stiffness: as good as rigid, and still kind to the solver.
        const RIGID: f64 = 1e5;
        let (beam, own) = (&self.floor.beams[index], &self.contacts[index]);
        let Some(bar) = self.bars_of(index).next().map(|bar| self.bars[bar]) else { return };
        let stiff = RIGID * bar.bending / beam.length().cm();
        let links: Vec<&Contact> = own.iter().filter(|contact| contact.link != Link::Loaded).collect();
        let is_held = |contact: &Contact| matches!(contact.link, Link::Held { .. });
        let has_support = links.iter().any(|contact| is_held(contact));
        for (order, contact) in links.iter().enumerate() {
            let (slope, direction) =
                (slopes[self.node(index, contact.at)], beam.pieces[beam.piece_at(cm(contact.at)).0].axis.direction());
            let is_outermost = order == 0 || order + 1 == links.len();
            if is_held(contact)
                || !has_support && is_outermost && !matches!(contact.link, Link::Joined { rigid: true, .. })
            {
                self.springs.push(Spring { slope, direction: direction.left(), stiffness: stiff });
            }
            if let (Member::Column(column), Link::Held { framed: true }) = (contact.member, contact.link) {
                let stiffness =
                    column_stiffness(self.floor, &self.floor.columns[column], direction, beam.pieces[0].width.cm());
                self.springs.push(Spring { slope, direction, stiffness });
            }
            if !is_outermost && (is_held(contact) || matches!(contact.link, Link::Rests { .. })) {
                self.clamps.push(Spring { slope, direction, stiffness: stiff });
            }
        }
    }

    /// `None` for a mechanism.
    pub fn solve(&self, loads: &Loads, settings: &AnalysisTable) -> Option<States> {
        let held =
            self.all_contacts().filter(|(_, contact)| matches!(contact.link, Link::Held { .. } | Link::Rests { .. }));
        let held: Vec<usize> = held.map(|(beam, contact)| self.shared[self.node(beam, contact.at)]).collect();
        let free = Grillage::new(self.places.len(), &self.bars, &self.springs)?;
        let clamped = Grillage::new(self.places.len(), &self.bars, &[&self.springs[..], &self.clamps].concat())?;
        let (free, clamped) = (free.factor(held.iter().copied())?, clamped.factor(held)?);
        let case = |part: fn(&Applied) -> (Force, Moment)| self.patches(loads, part);
        let live = case(|applied| (applied.load.total.live, Moment::ZERO));
        let is_patterned = settings.patterns || self.floor.slabs.iter().any(|slab| needs_patterns(slab.uniform_load()));
        let groups = self.pattern_groups();
        let pattern = |group: usize| {
            live.iter()
                .zip(&groups)
                .map(|(patches, &own)| if own == group { patches.clone() } else { Vec::new() })
                .collect()
        };
        Some(States {
            dead: self.state(&free, case(|applied| (applied.load.total.dead, applied.torque))),
            patterns: (0..2 * PATTERN_PERIOD)
                .filter(|_| is_patterned)
                .map(|group| self.state(&free, pattern(group)))
                .collect(),
            live: self.state(&free, live),
            doubtful: self.state(&free, case(|applied| (applied.doubtful, Moment::ZERO))),
            clamped: self
                .state(&clamped, case(|applied| (applied.load.total.total() + applied.doubtful, applied.torque))),
        })
    }

    /// For each bar: which way its beam runs, and the number of its span.
    fn pattern_groups(&self) -> Vec<usize> {
        let group = |beam: usize| {
            let bars = self.bars_of(beam);
            let way = usize::from(
                self.bars.get(bars.start).is_some_and(|bar| bar.direction.dot(self.bars[0].direction).abs() < 0.7),
            );
            self.nodes[beam].clone().take(bars.len()).map(move |node| {
                let passed = self.contacts[beam]
                    .iter()
                    .filter(|contact| contact.link != Link::Loaded && contact.at < self.places[node] + SAME_NODE);
                way * PATTERN_PERIOD + passed.count() % PATTERN_PERIOD
            })
        };
        (0..self.nodes.len()).flat_map(group).collect()
    }

    fn patches(&self, loads: &Loads, part: fn(&Applied) -> (Force, Moment)) -> Vec<Vec<Patch>> {
        let mut patches = vec![Vec::new(); self.bars.len()];
        for (beam, own) in loads.on_beams.iter().enumerate() {
            for (applied, (force, torque)) in
                own.iter().map(|applied| (applied, part(applied))).filter(|(_, (force, _))| *force != Force::ZERO)
            {
                self.place(
                    beam,
                    Patch { stretch: applied.load.stretch.map(Length::cm), force: force.kn(), torque: torque.kncm() },
                    &mut patches,
                );
            }
        }
        patches
    }

    /// Shares a load along a beam among its bars. What lies past the end nodes, inside the supports, acts on them.
    fn place(&self, beam: usize, load: Patch, patches: &mut [Vec<Patch>]) {
        let ([from, to], bars) = (load.stretch, self.bars_of(beam));
        let before =
            |at: f64| if to - from < 1e-6 { f64::from(at > from) } else { ((at - from) / (to - from)).clamp(0.0, 1.0) };
        for (bar, node) in bars.clone().zip(self.nodes[beam].clone()) {
            let (start, end) = (self.places[node], self.places[node + 1]);
            let own = [from.clamp(start, end) - start, to.clamp(start, end) - start];
            let outside = [
                (bar == bars.start, [0.0; 2], before(start)),
                (bar + 1 == bars.end, [end - start; 2], 1.0 - before(end)),
            ];
            for (_, stretch, share) in outside
                .into_iter()
                .chain([(true, own, before(end) - before(start))])
                .filter(|&(acts, _, share)| acts && share > 0.0)
            {
                patches[bar].push(Patch { stretch, force: load.force * share, torque: load.torque * share });
            }
        }
    }

    /// A beam that was said to rest on another passes its reaction on, until that settles.
    fn state(&self, grillage: &FactoredGrillage, own: Vec<Vec<Patch>>) -> State {
        const MOST_PASSES: usize = 50;
        let solved = |patches: Vec<Vec<Patch>>| {
            let ends: Vec<BarEnds> =
                self.bars.iter().zip(&patches).map(|(bar, patches)| on_ends(bar, patches)).collect();
            State { bars: grillage.solve(&ends), patches }
        };
        let rests = self.all_contacts().filter_map(|(beam, contact)| match (contact.member, contact.link) {
            (Member::Beam(other), Link::Rests { there }) => Some((beam, self.node(beam, contact.at), other, there)),
            _ => None,
        });
        let rests: Vec<_> = rests.collect();
        let (mut state, mut passed) = (solved(own.clone()), vec![0.0; rests.len()]);
        for _ in 0..MOST_PASSES {
            let reactions: Vec<f64> = rests.iter().map(|&(beam, node, ..)| self.lift(&state, beam, node)).collect();
            if reactions.iter().zip(&passed).all(|(now, before)| (now - before).abs() < 1e-6) {
                break;
            }
            let mut patches = own.clone();
            for (&(.., other, there), &force) in rests.iter().zip(&reactions) {
                self.place(other, Patch { stretch: [there; 2], force, torque: 0.0 }, &mut patches);
            }
            (state, passed) = (solved(patches), reactions);
        }
        state
    }

    /// The upward force on a beam at one of its nodes.
    pub fn lift(&self, state: &State, beam: usize, node: usize) -> f64 {
        let (bars, index) = (&state.bars[self.bars_of(beam)], node - self.nodes[beam].start);
        -bars.get(index).map_or(0.0, |after| after.forces[0])
            - index.checked_sub(1).map_or(0.0, |before| bars[before].forces[3])
    }
}

/// At its contacts, its changes of section or direction, and its tips.
fn node_places(beam: &crate::model::Beam, contacts: &[Contact]) -> Vec<f64> {
    let length = beam.length().cm();
    let links = || contacts.iter().filter(|contact| contact.link != Link::Loaded);
    let (Some(first), Some(last)) = (links().next(), links().next_back()) else { return Vec::new() };
    let from = if first.faces[0] < FLUSH { first.at } else { 0.0 };
    let to = if last.faces[1] > length - FLUSH { last.at } else { length };
    let [from, to] = if to - from < 2.0 * SAME_NODE { [0.0, length] } else { [from, to] };
    let mut places: Vec<f64> = links().map(|contact| contact.at).collect();
    for place in
        [from, to].into_iter().chain(starts(beam).map(|(start, _)| start).filter(|&start| from < start && start < to))
    {
        if places.iter().all(|known| (known - place).abs() > SAME_NODE) {
            places.push(place);
        }
    }
    places.sort_by(f64::total_cmp);
    places.dedup_by(|next, last| *next - *last <= SAME_NODE);
    places
}

fn on_ends(bar: &Bar, patches: &[Patch]) -> BarEnds {
    // Two Gauss points are exact for the cubic shapes.
    let gauss = [-1.0, 1.0].map(|side: f64| 0.5 + side * 0.5 / 3.0_f64.sqrt());
    let mut ends = [0.0; 6];
    for Patch { stretch: [from, to], force, torque } in patches {
        for at in gauss.map(|share| from + share * (to - from)) {
            ends.iter_mut().zip(bar.spread(at)).for_each(|(end, share)| *end += share * force / 2.0);
            ends[2] += torque / 2.0 * (1.0 - at / bar.length);
            ends[5] += torque / 2.0 * at / bar.length;
        }
    }
    ends
}

/// Of the lifts below and above, each hinged at half its height (14.6.6.1), bending along `direction`.
fn column_stiffness(floor: &Floor, column: &Column, direction: Point, beam_width: f64) -> f64 {
    let centre = column.outline.centroid();
    let turned =
        column.outline.mapped(|at| crate::geometry::point((at - centre).dot(direction), direction.cross(at - centre)));
    let inertia: f64 = turned
        .sides()
        .map(|side| {
            side.start.cross(side.end) * (side.start.x.powi(2) + side.start.x * side.end.x + side.end.x.powi(2)) / 12.0
        })
        .sum();
    // A beam on the flat of a long column bends only the part near it.
    let size = turned.bounds().size();
    let engaged = ((beam_width + 2.0 * size.x) / size.y).min(1.0);
    let lifts = if column.course == ColumnCourse::Continues { 2.0 } else { 1.0 };
    lifts * 6.0 * floor.materials.concrete().ecs().kn_cm2() * engaged * inertia
        / floor.height.unwrap_or(USUAL_STOREY).cm()
}
