//! A structure with its sizes, in a frame that lies square to the plan.

use std::collections::BTreeMap;

use super::supports::{self, Support};
use super::walls::{LEAST_LENGTH, Walls};
use super::zones::{self, Zones, grown};
use super::{WIDTH, bays};
use crate::geometry::{Index, Point, Region, Segment, difference, intersection, main_angle};
use crate::model::{Architecture, Beam, Column, ColumnCourse, Floor, Joint, Slab};
use crate::recognise::tidy;
use crate::units::*;

/// In cm, as are the rest.
const LEAST_DEPTH: f64 = 30.0;
const LEAST_THICKNESS: f64 = 10.0;
const USUAL_LENGTH: f64 = 30.0;
/// The least side of a column that takes no factor for being slender (13.2.3).
pub const FULL_WIDTH: f64 = 19.0;
/// Of a span to the depth that is tried first.
const BEAM_SLENDERNESS: f64 = 13.0;
const SLAB_SLENDERNESS: f64 = 46.0;
const CANTILEVER_SLENDERNESS: f64 = 15.0;

#[derive(Clone)]
pub struct Scheme {
    /// The frame, in the architect's coordinates.
    origin: Point,
    angle: f64,
    pub columns: Vec<Post>,
    pub beams: Vec<Girder>,
    pub slabs: Vec<Bay>,
    voids: Vec<Region>,
    shafts: Vec<Region>,
    stairs: Vec<Point>,
}

#[derive(Clone)]
pub struct Post {
    pub name: String,
    pub support: Support,
    pub width: f64,
    pub length: f64,
}

#[derive(Clone)]
pub struct Girder {
    pub name: String,
    pub axis: Segment,
    pub width: f64,
    pub depth: f64,
    /// The columns that it is hinged to, by name.
    pub hinges: Vec<String>,
}

#[derive(Clone)]
pub struct Bay {
    pub name: String,
    /// On the beams' axes, and out to its free edges.
    pub region: Region,
    pub thickness: f64,
}

impl Post {
    fn new(support: Support, walls: &Walls) -> Self {
        let seat = support.seats[0];
        let reach = support.also.map_or(0.0, |other| other.distance(support.at) + WIDTH);
        let is_roomy = seat.thickness >= FULL_WIDTH || seat.thickness == 0.0 && walls.pier_at(support.at).is_some();
        let length = (seat.room[1] - seat.room[0]).floor().clamp(LEAST_LENGTH, USUAL_LENGTH).max(reach.ceil());
        Self { name: String::new(), width: if is_roomy { FULL_WIDTH } else { WIDTH }, length, support }
    }

    /// As near to the middle of its joints as its wall allows.
    pub fn outline(&self) -> Region {
        let (Support { at, seats, also, .. }, half) = (&self.support, self.length / 2.0);
        let (way, room) = (seats[0].way, seats[0].room);
        let other = also.map_or(0.0, |other| way.dot(other - *at));
        let in_wall = (other / 2.0).min(room[1] - half).max(room[0] + half);
        let middle = in_wall.min(other.min(0.0) - WIDTH / 2.0 + half).max(other.max(0.0) + WIDTH / 2.0 - half);
        let middle = *at + way * ((middle * 2.0).round() / 2.0);
        Region::strip(Segment::new(middle - way * half, middle + way * half), self.width)
    }

    /// How long it can be in its wall.
    pub fn room(&self) -> f64 {
        let [from, to] = self.support.seats[0].room;
        to - from
    }

    /// Whether it stays inside its wall and its render.
    pub fn is_hidden(&self) -> bool {
        let thickness = self.support.seats[0].thickness;
        self.support.is_hidden
            && (thickness == 0.0 || self.length <= self.room() + 2.0 && self.width <= thickness + 2.0)
    }
}

/// From the top down, and from left to right.
fn reading_order(at: Point) -> (i64, i64) {
    (-(at.y / 60.0).round() as i64, at.x.round() as i64)
}

impl Scheme {
    /// `None` where the walls enclose nothing.
    pub fn lay_out(architecture: &Architecture) -> Option<Self> {
        let angle = Some(main_angle(architecture.walls.iter().map(|wall| wall.axis)))
            .filter(|angle| angle.abs() > 2e-4)
            .unwrap_or(0.0);
        let corner = architecture.bounds().min;
        let longest = architecture.walls.iter().max_by(|one, other| one.axis.length().total_cmp(&other.axis.length()));
        let origin = longest.map_or(corner, |wall| wall.axis.start);
        let square = zones::aligned(&architecture.mapped(|at| (at - origin).rotated(-angle)), WIDTH);
        let (Zones { outline, floor, voids, shafts, cantilevers, stairs }, walls) =
            (zones::find(&square), Walls::new(&square));
        let bays = bays::cut(&floor, &walls);
        let mut axes = bays::axes(bays.iter().chain(&outline));
        let mut columns: Vec<Post> =
            supports::place(&axes, &walls).into_iter().map(|support| Post::new(support, &walls)).collect();
        let outlines = Index::new(columns.iter().map(Post::outline).map(|outline| (outline.bounds(), outline)));
        let is_in_a_column = |axis: &Segment| {
            outlines
                .near(axis.bounds())
                .any(|outline| outline.distance(axis.start).max(outline.distance(axis.end)) < 1.0)
        };
        axes.retain(|axis| !is_in_a_column(axis));
        let is_level = |axis: &Segment| axis.direction().x.abs() > axis.direction().y.abs();
        axes.sort_by_key(|axis| match is_level(axis) {
            true => (0, -axis.start.y.round() as i64, axis.start.x.round() as i64),
            false => (1, axis.start.x.round() as i64, axis.start.y.round() as i64),
        });
        let girder = |(axis, number): (Segment, usize)| {
            let held = outlines.near(axis.bounds()).flat_map(|outline| outline.clip(axis)).map(<[f64; 2]>::from);
            let span = crate::geometry::remainder([0.0, axis.length()], held)
                .iter()
                .map(|[from, to]| to - from)
                .fold(0.0, f64::max);
            let depth = ((span / BEAM_SLENDERNESS / 5.0).ceil() * 5.0).max(LEAST_DEPTH);
            Girder { name: format!("V{number}"), axis, width: WIDTH, depth, hinges: Vec::new() }
        };
        let beams = axes.into_iter().zip(1..).map(girder).collect();
        let spanning = bays.into_iter().map(|bay| (bays::width(&bay) / SLAB_SLENDERNESS, bay));
        let hung = cantilevers.into_iter().map(|bay| (bays::width(&bay) / CANTILEVER_SLENDERNESS, bay));
        let bay = |(thickness, region): (f64, Region)| Bay {
            name: String::new(),
            region,
            thickness: thickness.ceil().max(LEAST_THICKNESS),
        };
        let mut slabs: Vec<Bay> = spanning.chain(hung).map(bay).collect();
        slabs.sort_by_key(|bay| reading_order(bay.region.bounds().corners()[3]));
        slabs.iter_mut().zip(1..).for_each(|(bay, number)| bay.name = format!("L{number}"));
        columns.sort_by_key(|post| reading_order(post.support.at));
        columns.iter_mut().zip(1..).for_each(|(post, number)| post.name = format!("P{number}"));
        (!floor.is_empty()).then_some(Self { origin, angle, columns, beams, slabs, voids, shafts, stairs })
    }

    pub fn world(&self, at: Point) -> Point {
        self.origin + at.rotated(self.angle)
    }

    pub fn local(&self, at: Point) -> Point {
        (at - self.origin).rotated(-self.angle)
    }

    pub fn stairs(&self) -> impl Iterator<Item = Point> {
        self.stairs.iter().map(|&at| self.world(at))
    }

    /// In the architect's coordinates, with no loads.
    pub fn floor(&self) -> Floor {
        /// In cm: half of the narrowest strip of slab that is drawn.
        const SLIVER: f64 = 3.0;
        let world = |region: &Region| region.mapped(|at| self.world(at));
        let outlines = self
            .beams
            .iter()
            .map(|beam| Region::strip(beam.axis, beam.width))
            .chain(self.columns.iter().map(Post::outline));
        let frame = Index::new(outlines.map(|outline| (outline.bounds(), outline)));
        let clear = |region: &Region| {
            let near: Vec<Region> = frame.near(region.bounds()).cloned().collect();
            let parts = grown(&grown(&difference(std::slice::from_ref(region), &near), -SLIVER), SLIVER);
            parts.into_iter().max_by(|one, other| one.area().total_cmp(&other.area()))
        };
        let column = |post: &Post| Column {
            name: post.name.clone(),
            outline: world(&post.outline()),
            course: ColumnCourse::Continues,
            load: None,
        };
        let beam = |beam: &Girder| {
            let axis = Segment::new(self.world(beam.axis.start), self.world(beam.axis.end));
            let joints: BTreeMap<String, Joint> =
                beam.hinges.iter().map(|column| (column.clone(), Joint::Pinned)).collect();
            Beam { joints, ..Beam::straight(&beam.name, axis, cm(beam.width), cm(beam.depth)) }
        };
        let slab = |bay: &Bay| {
            let clear = clear(&bay.region)?;
            let openings = intersection(std::slice::from_ref(&clear), &self.shafts).into_iter().filter_map(tidy);
            let openings =
                openings.filter(|opening| bays::width(opening) > 15.0).map(|opening| world(&opening)).collect();
            Some(Slab { openings, ..Slab::solid(&bay.name, world(&clear), cm(bay.thickness)) })
        };
        Floor {
            columns: self.columns.iter().map(column).collect(),
            beams: self.beams.iter().map(beam).collect(),
            slabs: self.slabs.iter().filter_map(slab).collect(),
            voids: self.voids.iter().filter_map(clear).map(|void| world(&void)).collect(),
            ..Floor::default()
        }
    }
}
