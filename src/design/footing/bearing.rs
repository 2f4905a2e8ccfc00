//! The pressure under a rigid base, on soil that takes no tension.

use crate::geometry::{Point, Region, area_moments, cut_convex, ring_sides, signed_area, solve_three};
use crate::units::*;

/// In the footing's axes, about its centre.
pub struct Bearing {
    /// In kN/cm²: at the centre, and its rise per cm along x and y.
    plane: [f64; 3],
    /// The part of the base that presses on the soil.
    contact: Vec<Point>,
}

impl Bearing {
    /// `None` where the resultant falls outside the base or pulls it up.
    pub fn under(size: [Length; 2], axial: Force, moment: [Moment; 2]) -> Option<Self> {
        const MOST_STEPS: usize = 80;
        if (0..2).any(|way| 2.0 * moment[way].abs() >= axial * size[way]) {
            return None;
        }
        let half = Point::from(size.map(Length::cm)) / 2.0;
        let base = Region::rectangle(-half, half).outline;
        let mut contact = base.clone();
        for _ in 0..MOST_STEPS {
            let loads = [axial.kn(), moment[0].kncm(), moment[1].kncm()];
            let found = Self { plane: solve_three(area_moments(ring_sides(&contact)), loads)?, contact };
            contact = cut_convex(&base, |at| found.at(at));
            if (signed_area(&contact) / signed_area(&found.contact) - 1.0).abs() < 1e-7 {
                return Some(found);
            }
        }
        None
    }

    fn at(&self, place: Point) -> f64 {
        self.plane[0] + self.plane[1] * place.x + self.plane[2] * place.y
    }

    pub fn greatest(&self) -> Stress {
        kn_cm2(self.contact.iter().map(|&corner| self.at(corner)).fold(0.0, f64::max))
    }

    pub fn area(&self) -> Area {
        cm2(signed_area(&self.contact))
    }

    /// Of the pressure beyond the line that lies `distance` from the centre along the unit vector `way`, about that line.
    pub fn moment_beyond(&self, way: Point, distance: Length) -> Moment {
        let beyond = cut_convex(&self.contact, |at| at.dot(way) - distance.cm());
        let (moments, lever) = (area_moments(ring_sides(&beyond)), [-distance.cm(), way.x, way.y]);
        kncm((0..9).map(|cell| self.plane[cell / 3] * moments[cell / 3][cell % 3] * lever[cell % 3]).sum())
    }
}
