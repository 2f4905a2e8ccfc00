//! Where beams meet one another and their supports, as the rigid bodies of the skeleton.

use std::collections::BTreeMap;

use crate::analysis::Member;
use crate::analysis::beams::{Contact, Contacts, LONG, Link, Model, along, column_spring};
use crate::fem::{Body, Brace, Skeleton, Spar};
use crate::geometry::{Bounds, Index, Point, point};
use crate::model::{Beam, Floor, Joint};
use crate::project::BeamSupports;
use crate::units::*;

/// In cm: on a wall or a long column, beams held this close together share a body.
const SAME_SEAT: f64 = 35.0;
/// The cosine within which two beams at a joint run the same way.
const SAME_WAY: f64 = 0.9;

/// Whether the beams on a support all turn about one point of it.
fn is_pivot(floor: &Floor, member: Member) -> bool {
    let Member::Column(column) = member else { return false };
    let outline = &floor.columns[column].outline;
    outline.outline.iter().all(|&corner| outline.outline.iter().all(|&other| corner.distance(other) < 1.1 * LONG))
}

fn way(beam: &Beam, at: f64) -> Point {
    beam.pieces[beam.piece_at(cm(at)).0].axis.direction()
}

/// Holds every beam on a column where their axes meet. Held at two places, the slab's corner would clamp them.
pub fn centre(floor: &Floor, contacts: &mut Contacts) {
    let mut axes: BTreeMap<Member, Vec<(Point, Point)>> = BTreeMap::new();
    for (beam, own) in floor.beams.iter().zip(contacts.iter()) {
        for contact in own.iter().filter(|contact| contact.is_held() && is_pivot(floor, contact.member)) {
            let axis = (beam.point_at(cm(contact.at), Length::ZERO), way(beam, contact.at));
            axes.entry(contact.member).or_default().push(axis);
        }
    }
    let pivots: BTreeMap<Member, Point> = axes.into_iter().map(|(member, axes)| (member, nearest_to(&axes))).collect();
    for (beam, own) in floor.beams.iter().zip(contacts) {
        for contact in own.iter_mut() {
            if let Some(&pivot) = pivots.get(&contact.member).filter(|_| contact.is_held()) {
                contact.at = along(beam, pivot).min(contact.faces[1]).max(contact.faces[0].max(0.0));
            }
        }
        own.sort_by(|one, other| one.at.total_cmp(&other.at));
    }
}

/// The point nearest to some lines, each through a point; among parallel ones, nearest to those points.
fn nearest_to(lines: &[(Point, Point)]) -> Point {
    const ALONG: f64 = 0.005;
    let (origin, mut rows, mut sum) = (lines[0].0, [Point::default(); 2], Point::default());
    for &(through, direction) in lines {
        for (normal, weight) in [(direction.left(), 1.0), (direction, ALONG)] {
            rows = [rows[0] + normal * (weight * normal.x), rows[1] + normal * (weight * normal.y)];
            sum = sum + normal * (weight * normal.dot(through - origin));
        }
    }
    origin + point(sum.cross(rows[1]), rows[0].cross(sum)) / rows[0].cross(rows[1])
}

/// Where a beam meets anything.
#[derive(Clone, Copy)]
pub struct Meeting {
    pub at: Point,
    /// Whether the beam ends there.
    pub is_abrupt: bool,
}

pub fn meetings(model: &Model) -> Index<Meeting> {
    let met = model.all_contacts().filter(|(_, contact)| contact.link != Link::Loaded).map(|(index, contact)| {
        let beam = &model.floor.beams[index];
        let at = beam.point_at(cm(contact.at), Length::ZERO);
        (Bounds::of([at]), Meeting { at, is_abrupt: contact.is_end(beam) })
    });
    Index::new(met)
}

/// The beams' part of the skeleton: a spar for each of the model's bars.
pub struct Joints {
    pub skeleton: Skeleton,
    /// For each body, the column or the wall that holds it up.
    pub holders: Vec<Option<Member>>,
}

impl Joints {
    pub fn new(model: &Model, supports: BeamSupports, is_twisted: &[bool]) -> Self {
        let floor = model.floor;
        let places: Vec<Point> = (floor.beams.iter().zip(&model.nodes))
            .flat_map(|(beam, own)| own.clone().map(|node| beam.point_at(cm(model.places[node]), Length::ZERO)))
            .collect();
        let mut joints = Self { skeleton: Skeleton::default(), holders: Vec::new() };
        let bodies = joints.add_bodies(model, &places);
        for (index, beam) in floor.beams.iter().enumerate() {
            for (bar, node) in model.bars_of(index).zip(model.nodes[index].clone()) {
                let (bar, middle) = (model.bars[bar], (model.places[node] + model.places[node + 1]) / 2.0);
                let start = beam.point_at(cm(middle), Length::ZERO) - bar.direction * (bar.length / 2.0);
                let bodies = [bodies[node], bodies[node + 1]];
                joints.skeleton.spars.push(Spar { start, bar, bodies, hinges: [None; 2] });
            }
        }
        joints.restrain(model, &bodies, supports, is_twisted);
        joints
    }

    /// Gives each node's body.
    fn add_bodies(&mut self, model: &Model, places: &[Point]) -> Vec<usize> {
        let mut held: BTreeMap<Member, Vec<usize>> = BTreeMap::new();
        for (beam, contact) in model.all_contacts().filter(|(_, contact)| contact.is_held()) {
            held.entry(contact.member).or_default().push(model.node(beam, contact.at));
        }
        let mut pairs: Vec<[usize; 2]> = model.shared.iter().zip(0..).map(|(&root, node)| [root, node]).collect();
        for (&member, nodes) in &held {
            let reach = if is_pivot(model.floor, member) { f64::INFINITY } else { SAME_SEAT };
            let all = nodes.iter().flat_map(|&one| nodes.iter().map(move |&other| [one, other]));
            pairs.extend(all.filter(|&[one, other]| places[one].distance(places[other]) < reach));
        }
        pairs.extend(model.ties.iter().map(|tie| [0, 1].map(|side| model.node(tie.beams[side], tie.places[side]))));
        let mut bodies = model.merged(pairs.into_iter());
        for node in 0..bodies.len() {
            bodies[node] =
                if bodies[node] == node { self.add(places[node], point(1.0, 0.0)) } else { bodies[bodies[node]] };
        }
        for (member, nodes) in held {
            for &node in &nodes {
                let seated = nodes.iter().filter(|&&other| bodies[other] == bodies[node]);
                let offsets: Vec<Point> = seated.map(|&other| places[other] - places[node]).collect();
                let mean = offsets.iter().fold(Point::default(), |sum, &offset| sum + offset) / offsets.len() as f64;
                let body = &mut self.skeleton.bodies[bodies[node]];
                (body.at, body.held[0]) = (places[node] + mean, true);
                self.holders[bodies[node]] = Some(member);
            }
        }
        bodies
    }

    pub fn add(&mut self, at: Point, axis: Point) -> usize {
        self.skeleton.bodies.push(Body { at, axis, held: [false; 3] });
        self.holders.push(None);
        self.holders.len() - 1
    }

    /// Hinges the ends that pass no moment on, and lets the columns resist the rest.
    fn restrain(&mut self, model: &Model, bodies: &[usize], supports: BeamSupports, is_twisted: &[bool]) {
        let mut leaving: Vec<Vec<(usize, Point)>> = vec![Vec::new(); self.holders.len()];
        for (beam, bar) in (0..model.nodes.len()).flat_map(|beam| model.bars_of(beam).map(move |bar| (beam, bar))) {
            let Spar { bodies, bar, .. } = self.skeleton.spars[bar];
            leaving[bodies[0]].push((beam, bar.direction));
            leaving[bodies[1]].push((beam, -bar.direction));
        }
        let mut braces: BTreeMap<usize, Vec<Brace>> = BTreeMap::new();
        let mut rolling = Vec::new();
        for (index, contact) in model.all_contacts().filter(|(_, contact)| contact.link != Link::Loaded) {
            let (beam, node) = (&model.floor.beams[index], model.node(index, contact.at));
            let (body, direction) = (bodies[node], way(beam, contact.at));
            let is_pinned = beam.joints.get(contact.member.name(model.floor)) == Some(&Joint::Pinned);
            let is_framed = contact.is_rigid() || supports == BeamSupports::Columns && !is_pinned;
            let spring = |direction: Point| match contact.member {
                Member::Column(column) => Some(column_spring(model.floor, column, direction, beam, contact.at)),
                Member::Beam(_) | Member::Wall(_) => None,
            };
            let stiffness = spring(direction).filter(|_| is_framed);
            let end = [model.nodes[index].start, model.nodes[index].end - 1].iter().position(|&last| last == node);
            match end.filter(|&end| is_hinged(model, index, contact, end, is_pinned, &leaving[body])) {
                Some(end) => {
                    let bars = model.bars_of(index);
                    let hinge = &mut self.skeleton.spars[[bars.start, bars.end - 1][end]].hinges[end];
                    *hinge = Some(stiffness.or(*hinge).unwrap_or(0.0));
                }
                None => brace(&mut braces, stiffness.map(|stiffness| Brace { body, direction, stiffness })),
            }
            if is_twisted[index] && contact.is_held() {
                let stiffness = spring(direction.left()).unwrap_or(UPRIGHT);
                rolling.push(Brace { body, direction: direction.left(), stiffness });
            }
        }
        rolling.into_iter().for_each(|upright| brace(&mut braces, Some(upright)));
        self.skeleton.braces = braces.into_values().flatten().collect();
    }
}

/// In kN·cm: how a wall keeps a twisted beam from rolling over, as good as rigid.
const UPRIGHT: f64 = 1e9;

/// A column resists each way once, however many beams run that way.
fn brace(braces: &mut BTreeMap<usize, Vec<Brace>>, added: Option<Brace>) {
    let Some(added) = added else { return };
    let known = braces.entry(added.body).or_default();
    if known.iter().all(|brace| brace.direction.dot(added.direction).abs() < SAME_WAY) {
        known.push(added);
    }
}

/// Where the project file says so, and where another beam goes on in line: each has its own bars.
fn is_hinged(
    model: &Model,
    beam: usize,
    contact: &Contact,
    end: usize,
    is_pinned: bool,
    leaving: &[(usize, Point)],
) -> bool {
    let onwards = way(&model.floor.beams[beam], contact.at) * [-1.0, 1.0][end];
    let is_tied = model.ties.iter().any(|tie| tie.support == contact.member && tie.beams.contains(&beam));
    let is_fixed = |other: &Contact| other.is_at(contact.at) && other.is_rigid() && !other.is_held();
    let goes_on = leaving.iter().any(|&(other, way)| other != beam && way.dot(onwards) > SAME_WAY);
    !is_tied && !model.contacts[beam].iter().any(is_fixed) && (is_pinned || goes_on)
}
