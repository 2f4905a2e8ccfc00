//! What each floor gives the frame, however many storeys are built from it.

use super::lifts::Level;
use crate::analysis::beams::{Bearing, Skeleton, skeleton};
use crate::analysis::{BeamStation, Member};
use crate::geometry::{Index, Point, Region};
use crate::model::{Floor, Slab, SlabKind};
use crate::nbr::Actions;
use crate::project::AnalysisTable;
use crate::units::*;

pub struct Plan {
    pub skeleton: Skeleton,
    /// For each column, its places among the skeleton's bearings.
    bearings: Vec<Vec<usize>>,
    /// For each column, the thickest slab that touches it.
    pub slabs: Vec<Length>,
    /// For each bone, the moments at its ends, in kN·cm, that come of their turning in the floor alone.
    pub turning: Vec<Actions<[f64; 2]>>,
}

impl Plan {
    pub fn new(level: &Level, settings: &AnalysisTable) -> Self {
        let skeleton = skeleton(level.floor, settings);
        let mut bearings = vec![Vec::new(); level.floor.columns.len()];
        for (index, bearing) in skeleton.bearings.iter().enumerate() {
            if let Member::Column(column) = bearing.member {
                bearings[column].push(index);
            }
        }
        let stations = |beam: usize| level.frame.beams[beam].as_ref().map_or(&[][..], |forces| &forces.stations);
        let turning = skeleton.bones.iter().map(|bone| turning(stations(bone.beam), bone.stretch)).collect();
        Self { skeleton, bearings, slabs: slabs_at_columns(level.floor), turning }
    }

    pub fn bearings(&self, column: usize) -> impl Iterator<Item = &Bearing> + Clone {
        self.bearings[column].iter().map(|&index| &self.skeleton.bearings[index])
    }

    /// Whether the floor holds a column sideways; one that passes through a void is free of it.
    pub fn holds(&self, column: usize) -> bool {
        !self.bearings[column].is_empty() || self.slabs[column] > Length::ZERO
    }
}

/// The moments of a span that is fixed at both ends have no area and no first moment. So the straight line with the
/// area and the first moment of the true diagram is all that the turning of its ends adds.
fn turning(stations: &[BeamStation], [from, to]: [f64; 2]) -> Actions<[f64; 2]> {
    let first = stations.partition_point(|station| station.at.cm() <= from).saturating_sub(1);
    let line = |part: fn(&BeamStation) -> Moment| {
        let (mut area, mut moment) = (0.0, 0.0);
        for pair in stations[first..].windows(2).take_while(|pair| pair[0].at.cm() < to) {
            let [start, end] = [0, 1].map(|side| (pair[side].at.cm() - from) / (to - from));
            let (low, high) = (start.max(0.0), end.min(1.0));
            if high > low {
                let [one, other] = [0, 1].map(|side| part(&pair[side]).kncm());
                let [left, right] = [low, high].map(|share| one + (other - one) * (share - start) / (end - start));
                area += (high - low) * (left + right) / 2.0;
                moment += (high - low) * (left * (2.0 * low + high) + right * (low + 2.0 * high)) / 6.0;
            }
        }
        [4.0 * area - 6.0 * moment, 6.0 * moment - 2.0 * area]
    };
    Actions { dead: line(|station| station.service_moment.dead), live: line(|station| station.service_moment.live) }
}

fn slabs_at_columns(floor: &Floor) -> Vec<Length> {
    /// In cm.
    const TOUCHING: f64 = 3.0;
    let slabs = floor.slabs.iter().filter(|slab| slab.kind != SlabKind::Stair);
    let near = Index::new(slabs.map(|slab| (slab.clear.bounds().grown(TOUCHING), slab)));
    let reaches = |one: &Region, other: &Region| one.outline.iter().any(|&at| other.distance(at) < TOUCHING);
    let thickest = |outline: &Region| {
        let touches = |slab: &&&Slab| reaches(outline, &slab.clear) || reaches(&slab.clear, outline);
        near.near(outline.bounds()).filter(touches).map(|slab| slab.thickness).fold(Length::ZERO, Length::max)
    };
    floor.columns.iter().map(|column| thickest(&column.outline)).collect()
}

/// The integrals of x², xy and y² over a section, from its centroid, in cm⁴.
pub fn second_moments(section: &Region) -> [[f64; 2]; 2] {
    let centre = section.centroid();
    let integral = |one: fn(Point) -> f64, other: fn(Point) -> f64| {
        let side = |[a, b]: [Point; 2]| {
            a.cross(b) * (one(a) * (2.0 * other(a) + other(b)) + one(b) * (other(a) + 2.0 * other(b))) / 24.0
        };
        section.sides().map(|line| side([line.start - centre, line.end - centre])).sum()
    };
    let parts: [fn(Point) -> f64; 2] = [|at| at.x, |at| at.y];
    parts.map(|one| parts.map(|other| integral(one, other)))
}

/// The least and the greatest of some points' distances along a direction.
pub fn extent(points: impl IntoIterator<Item = Point>, direction: Point) -> [f64; 2] {
    let along = points.into_iter().map(|at| at.dot(direction));
    along.fold([f64::INFINITY, f64::NEG_INFINITY], |[least, most], at| [least.min(at), most.max(at)])
}
