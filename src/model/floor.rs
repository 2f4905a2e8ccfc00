use std::sync::Arc;

use super::{Architecture, Beam, Column, ColumnCourse, Slab, Sourced, Wall};
use crate::geometry::{Bounds, Point, Region};
use crate::nbr::{Aggregate, Concrete, Exposure, Occupancy};
use crate::units::*;

/// One level of a structure. Names are unique across all its members, and each list is in the order of its names.
#[derive(Clone, Debug)]
pub struct Floor {
    pub name: String,
    /// How many storeys are built from it.
    pub repeat: u32,
    /// Above the floor below.
    pub height: Option<Length>,
    pub materials: Materials,
    pub occupancy: Occupancy,
    pub columns: Vec<Column>,
    pub beams: Vec<Beam>,
    pub walls: Vec<Wall>,
    pub slabs: Vec<Slab>,
    /// Bays with no slab.
    pub voids: Vec<Region>,
    /// The walls and rooms that stand on it, in its own coordinates.
    pub architecture: Option<Arc<Architecture>>,
    /// The slabs that the project file leaves out, each with a point in the void that it leaves.
    pub removed_slabs: Vec<(String, Point)>,
    /// `None` where the floors form no building.
    pub placement: Option<Placement>,
}

/// Where a floor stands in its building.
#[derive(Clone, Debug)]
pub struct Placement {
    /// From its own drawing's coordinates to the lowest floor's.
    pub shift: Point,
    /// For each column, the one of the floor below that it stands on, which may be one that starts there.
    pub on: Vec<Option<usize>>,
}

impl Default for Floor {
    fn default() -> Self {
        Self {
            name: String::new(),
            repeat: 1,
            height: None,
            materials: Materials::default(),
            occupancy: Occupancy::default(),
            columns: Vec::new(),
            beams: Vec::new(),
            walls: Vec::new(),
            slabs: Vec::new(),
            voids: Vec::new(),
            placement: None,
            architecture: None,
            removed_slabs: Vec::new(),
        }
    }
}

impl Floor {
    /// Those under it, each with its index.
    pub fn holding_columns(&self) -> impl Iterator<Item = (usize, &Column)> {
        self.columns.iter().enumerate().filter(|(_, column)| column.course != ColumnCourse::Starts)
    }

    /// From its own drawing's coordinates to the lowest floor's.
    pub fn shift(&self) -> Point {
        self.placement.as_ref().map_or(Point::default(), |placement| placement.shift)
    }

    /// Its `height`, or a usual one where it has none.
    pub fn storey(&self) -> Length {
        self.height.unwrap_or(cm(280.0))
    }

    /// The plan outlines of every column, beam and bearing wall. They overlap where members meet.
    pub fn frame_outlines(&self) -> Vec<Region> {
        let columns = self.columns.iter().map(|column| column.outline.clone());
        columns.chain(self.beams.iter().flat_map(Beam::outlines)).chain(self.walls.iter().map(Wall::outline)).collect()
    }

    pub fn bounds(&self) -> Bounds {
        let frame = self.frame_outlines();
        let parts = frame.iter().chain(self.slabs.iter().map(|slab| &slab.clear));
        parts.map(Region::bounds).fold(Bounds::EMPTY, Bounds::joined)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Materials {
    pub fck: Sourced<Stress>,
    pub aggregate: Aggregate,
    /// The greatest size of the coarse aggregate.
    pub aggregate_size: Length,
    pub exposure: Sourced<Exposure>,
    /// Under a slab's bottom bars, and at its edges.
    pub slab_cover: Sourced<Length>,
    /// Over a slab's top bars.
    pub slab_top_cover: Sourced<Length>,
    pub beam_cover: Sourced<Length>,
    pub column_cover: Sourced<Length>,
    pub footing_cover: Sourced<Length>,
    /// Whether the site is under strict control, which allows 5 mm less cover (7.4.7.4).
    pub strict_control: bool,
    /// The concrete's age when the props are struck, for creep.
    pub loading_age_months: f64,
}

impl Default for Materials {
    fn default() -> Self {
        let exposure = Exposure::default();
        Self {
            fck: Sourced::assumed(exposure.least_fck()),
            aggregate: Aggregate::default(),
            aggregate_size: mm(19.0),
            exposure: Sourced::assumed(exposure),
            slab_cover: Sourced::assumed(exposure.slab_cover()),
            slab_top_cover: Sourced::assumed(exposure.slab_cover()),
            beam_cover: Sourced::assumed(exposure.beam_cover()),
            column_cover: Sourced::assumed(exposure.beam_cover()),
            footing_cover: Sourced::assumed(exposure.soil_cover()),
            strict_control: false,
            loading_age_months: 1.0,
        }
    }
}

impl Materials {
    /// How much less cover than the exposure class's the site's control allows.
    pub fn cover_allowance(&self) -> Length {
        if self.strict_control { cm(0.5) } else { Length::ZERO }
    }

    pub fn concrete(&self) -> Concrete {
        Concrete::new(self.fck.value, self.aggregate)
    }
}

/// A key under which `V2` comes before `V10`.
pub fn natural(name: &str) -> Vec<(usize, Vec<u8>)> {
    let parts = name.as_bytes().chunk_by(|one, next| one.is_ascii_digit() == next.is_ascii_digit());
    let key = |part: &[u8]| {
        let digits = part.iter().skip_while(|digit| **digit == b'0').count();
        (if part[0].is_ascii_digit() { digits } else { usize::MAX }, part.to_vec())
    };
    parts.map(key).collect()
}
