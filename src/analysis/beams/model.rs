//! The beams as a grillage. Everything is in kN and cm.

use std::ops::Range;

use super::contacts::{Contact, Contacts, GAP, Link, starts};
use super::in_line::Tie;
use super::loads::Loads;
use crate::analysis::Member;
use crate::fem::{Bar, Spring};
use crate::geometry::Point;
use crate::model::{Beam, Column, ColumnCourse, Floor};
use crate::nbr::POISSON;
use crate::units::*;

/// Of the elastic stiffness, which cracking leaves in torsion (14.6.6.2).
pub const CRACKED_TORSION: f64 = 0.15;
/// In cm: places this close share a node.
const SAME_NODE: f64 = 1.5;
/// The sine of the angle within which two directions count as parallel, or as square.
const SLIGHT_TURN: f64 = 0.15;

/// Its nodes and bars depend on where the contacts are, and not on how the beams are linked there.
pub struct Model<'a> {
    pub floor: &'a Floor,
    pub contacts: &'a Contacts,
    /// Those that pass moment.
    pub ties: &'a [Tie],
    /// For each beam, its nodes; none for a beam that nothing holds.
    pub nodes: Vec<Range<usize>>,
    /// For each node, how far along its beam it lies.
    pub places: Vec<f64>,
    /// For each node, the node whose deflection it has.
    pub shared: Vec<usize>,
    /// Beam by beam, one from each node to the next.
    pub bars: Vec<Bar>,
    first_bars: Vec<usize>,
    pub springs: Vec<Spring>,
    /// What clamps the inner supports, for 14.6.6.1.
    pub clamps: Vec<Spring>,
}

impl<'a> Model<'a> {
    pub fn new(floor: &'a Floor, contacts: &'a Contacts, ties: &'a [Tie], loads: &Loads) -> Self {
        Self::divided(floor, contacts, ties, loads, f64::INFINITY)
    }

    /// With no bar longer than `longest`.
    pub fn divided(floor: &'a Floor, contacts: &'a Contacts, ties: &'a [Tie], loads: &Loads, longest: f64) -> Self {
        let (mut nodes, mut places) = (Vec::new(), Vec::new());
        for (beam, own) in floor.beams.iter().zip(contacts) {
            let first = places.len();
            places.extend(subdivided(&node_places(beam, own), longest));
            nodes.push(first..places.len());
        }
        let shared = (0..places.len()).collect();
        let mut model = Self {
            floor,
            contacts,
            ties,
            nodes,
            places,
            shared,
            bars: Vec::new(),
            first_bars: Vec::new(),
            springs: Vec::new(),
            clamps: Vec::new(),
        };
        model.shared = model.merged(model.joined(|_| true));
        let tied = ties.iter().map(|tie| [0, 1].map(|side| model.node(tie.beams[side], tie.places[side])));
        let slopes = model.merged(model.joined(Contact::is_rigid).chain(tied));
        let is_twisted = twisted(floor, contacts, loads, Contact::is_rigid);
        for (beam, is_twisted) in is_twisted.into_iter().enumerate() {
            model.first_bars.push(model.bars.len());
            let own = model.nodes[beam].clone();
            let bars: Vec<Bar> =
                own.clone().zip(own.skip(1)).map(|(from, to)| model.bar(beam, [from, to], &slopes)).collect();
            model.bars.extend(bars);
            model.restrain(beam, &slopes, is_twisted);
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
    pub fn all_contacts(&self) -> impl Iterator<Item = (usize, &'a Contact)> + use<'a> {
        self.contacts.iter().enumerate().flat_map(|(beam, own)| own.iter().map(move |contact| (beam, contact)))
    }

    /// The contacts that have a node.
    pub fn joints(&self, beam: usize) -> impl Iterator<Item = &'a Contact> + use<'a> {
        self.contacts[beam].iter().filter(|contact| contact.link != Link::Loaded)
    }

    /// The two nodes of each `wanted` joint at which beams move together.
    fn joined(&self, wanted: fn(&Contact) -> bool) -> impl Iterator<Item = [usize; 2]> {
        let joints = self
            .all_contacts()
            .filter(move |(_, contact)| matches!(contact.link, Link::Joined { .. }) && wanted(contact));
        joints.filter_map(|(beam, contact)| {
            contact.partner().map(|(other, there)| [self.node(beam, contact.at), self.node(other, there)])
        })
    }

    /// For each node, the lowest of those tied to it by these pairs.
    pub fn merged(&self, pairs: impl Iterator<Item = [usize; 2]>) -> Vec<usize> {
        let mut parent: Vec<usize> = (0..self.places.len()).collect();
        let root = |parent: &[usize], node: usize| {
            std::iter::successors(Some(node), |&node| Some(parent[node]).filter(|&up| up != node))
                .last()
                .unwrap_or(node)
        };
        for pair in pairs {
            let [one, other] = pair.map(|node| root(&parent, node));
            parent[one.max(other)] = one.min(other);
        }
        (0..parent.len()).map(|node| root(&parent, node)).collect()
    }

    fn bar(&self, beam: usize, nodes: [usize; 2], slopes: &[usize]) -> Bar {
        let (beam, [from, to]) = (&self.floor.beams[beam], nodes.map(|node| self.places[node]));
        let (piece, modulus) =
            (beam.pieces[beam.piece_at(cm((from + to) / 2.0)).0], self.floor.materials.concrete().ecs().kn_cm2());
        Bar {
            deflections: nodes.map(|node| self.shared[node]),
            slopes: nodes.map(|node| slopes[node]),
            direction: piece.axis.direction(),
            length: to - from,
            bending: modulus * piece.width.cm() * piece.height.cm().powi(3) / 12.0,
            twisting: CRACKED_TORSION * modulus / (2.0 * (1.0 + POISSON)) * piece.torsion_constant().cm4(),
        }
    }

    /// Columns and walls keep a beam from rolling over. Where it has only other beams, the outermost of them do: they
    /// take the torque of one that `is_twisted`, and do not twist any other by their own turning.
    fn restrain(&mut self, index: usize, slopes: &[usize], is_twisted: bool) {
        /// Over a bar's own stiffness: as good as rigid, and still kind to the solver.
        const RIGID: f64 = 1e5;
        let beam = &self.floor.beams[index];
        let Some(bar) = self.bars_of(index).next().map(|bar| self.bars[bar]) else { return };
        let stiffness = RIGID * bar.bending / beam.length().cm();
        let links: Vec<&Contact> = self.contacts[index].iter().filter(|contact| contact.may_hold()).collect();
        // A beam with fewer than two hinges is a cantilever, which its root keeps upright.
        let hinges: Vec<usize> = (0..links.len()).filter(|&order| !links[order].is_rigid()).collect();
        let holding_upright = match hinges[..] {
            [first, .., last] if !links.iter().any(|contact| contact.is_held()) => vec![first, last],
            _ => Vec::new(),
        };
        for (order, contact) in links.iter().enumerate() {
            let (slope, [before, after]) = (slopes[self.node(index, contact.at)], directions_beside(beam, contact));
            let is_outermost = order == 0 || order + 1 == links.len();
            let direction = if order == 0 { after } else { before };
            let spring = Spring { slope, against: None, direction, stiffness };
            // To hold one side of a bend from rolling would clamp the other.
            let is_bend = !is_outermost && before.cross(after).abs() > SLIGHT_TURN;
            if contact.is_held() && !is_bend || holding_upright.contains(&order) {
                let partner = contact.partner().filter(|_| is_twisted);
                let against =
                    partner.map(|(other, there)| slopes[self.node(other, there)]).filter(|&other| other != slope);
                self.springs.push(Spring { against, direction: direction.left(), ..spring });
            }
            if let (Member::Column(column), Link::Held { framed: true }) = (contact.member, contact.link) {
                let stiffness = column_spring(self.floor, column, direction, beam, contact.at);
                self.springs.push(Spring { stiffness, ..spring });
            }
            if !is_outermost && matches!(contact.link, Link::Held { .. } | Link::Rests { .. }) {
                // The stiffness is scaled to the whole beam, and a clamp must hold its shortest span too.
                let stiffness = stiffness * links.len().pow(2) as f64;
                self.clamps.extend([before, after].map(|direction| Spring { direction, stiffness, ..spring }));
            }
        }
    }
}

/// The way that a beam runs just before a contact, and just after it.
fn directions_beside(beam: &Beam, contact: &Contact) -> [Point; 2] {
    let direction = |at: f64| beam.pieces[beam.piece_at(cm(at)).0].axis.direction();
    // A curve turns a little under any support, which holds it square to its own place.
    let beside = [contact.faces[0] - GAP, contact.faces[1] + GAP].map(direction);
    if beside[0].cross(beside[1]).abs() > SLIGHT_TURN { beside } else { [direction(contact.at); 2] }
}

/// For each beam, whether equilibrium twists it: by its loads, its shape, or a beam that is fixed to it or that it holds on the skew.
pub fn twisted(floor: &Floor, contacts: &Contacts, loads: &Loads, is_fixed: fn(&Contact) -> bool) -> Vec<bool> {
    let way = |beam: usize| floor.beams[beam].pieces[0].axis.direction();
    let is_twisted = |&beam: &usize| {
        let is_bent = floor.beams[beam].pieces.iter().any(|piece| piece.axis.direction().cross(way(beam)).abs() > 1e-3);
        is_bent || !loads.torques[beam].is_empty() || contacts[beam].iter().any(is_fixed)
    };
    let mut waiting: Vec<usize> = (0..contacts.len()).filter(is_twisted).collect();
    let mut found = vec![false; contacts.len()];
    while let Some(beam) = waiting.pop() {
        if !std::mem::replace(&mut found[beam], true) && !contacts[beam].iter().any(Contact::is_held) {
            let holders = contacts[beam].iter().filter(|contact| contact.may_hold()).filter_map(Contact::partner);
            waiting
                .extend(holders.map(|(other, _)| other).filter(|&other| way(other).dot(way(beam)).abs() > SLIGHT_TURN));
        }
    }
    found
}

/// At its contacts, its changes of section or direction, and its tips.
fn node_places(beam: &Beam, contacts: &[Contact]) -> Vec<f64> {
    let length = beam.length().cm();
    let links = || contacts.iter().filter(|contact| contact.link != Link::Loaded);
    let (Some(first), Some(last)) = (links().next(), links().next_back()) else { return Vec::new() };
    let from = if first.ends(beam)[0] { first.at } else { 0.0 };
    let to = if last.ends(beam)[1] { last.at } else { length };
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

/// Even parts of at most `longest`; a short span still has a few, of a third of that or more.
fn subdivided(places: &[f64], longest: f64) -> impl Iterator<Item = f64> {
    const FEWEST: f64 = 4.0;
    let parts = places.windows(2).flat_map(move |ends| {
        let share = (ends[1] - ends[0]) / longest - 0.01;
        let count = share.ceil().max((3.0 * share).floor().clamp(1.0, FEWEST));
        (0..count as usize).map(move |part| ends[0] + (ends[1] - ends[0]) * part as f64 / count)
    });
    parts.chain(places.last().copied())
}

/// In kN·cm: what a column gives against a beam's slope along `direction`, each lift hinged at half its height (14.6.6.1).
pub fn column_spring(floor: &Floor, column: usize, direction: Point, beam: &Beam, at: f64) -> f64 {
    let inertia = column_inertia(&floor.columns[column], direction, beam, at);
    3.0 * floor.materials.concrete().ecs().kn_cm2() * inertia / (floor.storey().cm() / 2.0)
}

/// In cm⁴: of its lifts below and above together, bent along `direction` by a beam that meets it `at` that place.
pub fn column_inertia(column: &Column, direction: Point, beam: &Beam, at: f64) -> f64 {
    let beam_width = beam.pieces[beam.piece_at(cm(at)).0].width.cm();
    let inertia = column.outline.inertia_along(direction);
    // A beam on the flat of a long column bends only the part near it.
    let [along, across] = [direction, direction.left()].map(|way| column.outline.extent(way));
    let engaged = ((beam_width + 2.0 * along) / across).min(1.0);
    let lifts = if column.course == ColumnCourse::Continues { 2.0 } else { 1.0 };
    lifts * engaged * inertia
}
