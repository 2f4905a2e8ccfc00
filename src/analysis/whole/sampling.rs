//! Where a slab of the whole floor is read. Round a column, moments peak too sharply to size bars by, so each is the
//! mean over the width that the column engages.

use super::slab::Meshed;
use crate::analysis::slabs::{Field, Stations};
use crate::fem::{Solution, Spot};
use crate::geometry::{Bounds, Index, Point, Region, Segment};
use crate::model::Floor;
use crate::units::*;

/// Of the slab's thickness: how far past a column's face the mean is taken.
const ENGAGED: f64 = 1.5;
const SAMPLES: f64 = 8.0;

pub struct Sampling {
    directions: [Point; 2],
    /// A station, and for each direction the places along a cut square to it.
    cuts: Vec<(usize, [Vec<Spot>; 2])>,
}

impl Sampling {
    pub fn new<'a>(floor: &Floor, meshed: &'a Meshed) -> (Stations<'a>, Self) {
        let (plate, directions) = (&meshed.plate, meshed.panel.directions);
        let mut stations = Stations::new(plate, meshed.slab, meshed.panel, &meshed.loads);
        // Near its columns a slab is read by means, which hold right up to their faces.
        stations.corners.retain(|corner| meshed.feet.iter().all(|(_, foot)| foot.distance(*corner) > 1.0));
        let region = &meshed.panel.region;
        stations.corners.extend(&meshed.joints);
        let columns = meshed.panel.columns.iter().filter(|_| !meshed.feet.is_empty());
        let columns: Vec<&Region> = columns.map(|&column| &floor.columns[column].outline).collect();
        let margin = ENGAGED * meshed.slab.thickness.cm();
        let near = Index::new(columns.iter().map(|&outline| (outline.bounds().grown(4.0 * margin), outline)));
        let beside = |at: Point| near.near(Bounds::of([at])).copied();
        let is_clear = |at: Point| beside(at).all(|outline| !outline.contains(at));
        stations.rearrange(
            is_clear,
            columns.iter().flat_map(|outline| around(outline, directions, margin)).chain([region.inner_point()]),
        );
        let cuts = stations.places.iter().enumerate().filter_map(|(station, &at)| {
            let outline = beside(at).find(|outline| outline.distance(at) < 3.5 * margin)?;
            let cut = |heading: Point| {
                let half = heading.left() * (outline.extent(heading.left()) / 2.0 + margin);
                let places = Segment::new(at - half, at + half).middles(2.0 * half.length() / SAMPLES + 1e-6);
                places.filter(|&place| is_clear(place)).filter_map(|place| plate.locate(place)).collect()
            };
            Some((station, directions.map(cut)))
        });
        let cuts = cuts.collect();
        (stations, Self { directions, cuts })
    }

    pub fn field(&self, stations: &Stations, solution: &Solution) -> Field {
        let mut field = stations.field(solution);
        for (station, cuts) in &self.cuts {
            let bending = &mut field.0[*station].0;
            for ((moment, cut), heading) in
                [&mut bending.first, &mut bending.second].into_iter().zip(cuts).zip(self.directions)
            {
                if !cut.is_empty() {
                    *moment = knm_m(
                        cut.iter().map(|spot| solution.moments(spot).along(heading)).sum::<f64>() / cut.len() as f64,
                    );
                }
            }
        }
        field
    }
}

/// A grid about a column, with lines through its middle and just off its faces.
fn around(outline: &Region, directions: [Point; 2], margin: f64) -> impl Iterator<Item = Point> {
    let centre = outline.centroid();
    let [first, second] = directions.map(|way| {
        let face = outline.extent(way) / 2.0 + 1.0;
        let steps = (0..4).flat_map(move |step| [-1.0, 1.0].map(|side| side * (face + margin * f64::from(step))));
        steps.chain([0.0]).map(move |distance| way * distance)
    });
    first.flat_map(move |along| second.clone().map(move |across| centre + along + across))
}
