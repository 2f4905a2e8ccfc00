//! What an architect's plan says: walls, rooms and stairs.

use crate::geometry::{Bounds, Point, Region, Segment};
use crate::nbr::Purpose;
use crate::units::*;

/// The layer on which Armador draws an architect's plan under a structure.
pub const UNDERLAY_LAYER: &str = "ARQUITETURA-BASE";

#[derive(Clone, Debug, Default)]
pub struct Architecture {
    pub walls: Vec<Masonry>,
    pub spaces: Vec<Space>,
    /// Columns that the architect drew standing free.
    pub piers: Vec<Region>,
    /// Stairs that have no room of their own, with their landings.
    pub stairs: Vec<Region>,
}

/// A straight wall of one thickness, with its doors and windows bridged.
#[derive(Clone, Debug)]
pub struct Masonry {
    /// It ends on the axes of the walls that it meets.
    pub axis: Segment,
    pub thickness: Length,
    /// Doors and windows, in cm along the axis.
    pub openings: Vec<[f64; 2]>,
}

/// What walls, and the passages between them, enclose.
#[derive(Clone, Debug)]
pub struct Space {
    /// On the walls' axes, and [`OPEN_EDGE_INSET`] inside an edge that has no wall.
    pub region: Region,
    /// The names written in it; for an alcove, those of the space that it opens into.
    pub rooms: Vec<Room>,
    pub is_alcove: bool,
}

/// In cm: where the axis of a usual wall would lie.
pub const OPEN_EDGE_INSET: f64 = 7.5;

#[derive(Clone, Debug)]
pub struct Room {
    /// As written.
    pub name: String,
    /// `None` for a name that is not known.
    pub purpose: Option<Purpose>,
    pub at: Point,
}

impl Masonry {
    pub fn outline(&self) -> Region {
        Region::strip(self.axis, self.thickness.cm())
    }

    /// The stretches between its openings, in cm along the axis; they run on to the far faces at its ends.
    pub fn solid_stretches(&self) -> Vec<[f64; 2]> {
        let half = self.thickness.cm() / 2.0;
        let (mut reached, mut solid) = (-half, Vec::new());
        for &[from, to] in self.openings.iter().chain([&[self.axis.length() + half; 2]]) {
            solid.extend((from > reached).then_some([reached, from]));
            reached = reached.max(to);
        }
        solid
    }
}

impl Space {
    /// The room whose name is written nearest.
    pub fn room_at(&self, at: Point) -> Option<&Room> {
        self.rooms.iter().min_by(|one, other| one.at.distance(at).total_cmp(&other.at.distance(at)))
    }

    /// Whether it has a name, and all its names are of such a purpose.
    pub fn is_only(&self, is_such: impl Fn(Purpose) -> bool) -> bool {
        !self.rooms.is_empty() && self.rooms.iter().all(|room| room.purpose.is_some_and(&is_such))
    }
}

impl Architecture {
    pub fn bounds(&self) -> Bounds {
        let walls = self.walls.iter().map(|wall| wall.axis.bounds());
        walls.chain(self.spaces.iter().map(|space| space.region.bounds())).fold(Bounds::EMPTY, Bounds::joined)
    }

    /// Each once.
    pub fn rooms(&self) -> impl Iterator<Item = &Room> {
        self.spaces.iter().filter(|space| !space.is_alcove).flat_map(|space| &space.rooms)
    }

    /// Shifted and turned by `moved`, which must keep lengths.
    pub fn mapped(&self, moved: impl Fn(Point) -> Point + Copy) -> Self {
        let wall = |wall: &Masonry| Masonry {
            axis: Segment::new(moved(wall.axis.start), moved(wall.axis.end)),
            ..wall.clone()
        };
        let space = |space: &Space| Space {
            region: space.region.mapped(moved),
            rooms: space.rooms.iter().map(|room| Room { at: moved(room.at), ..room.clone() }).collect(),
            is_alcove: space.is_alcove,
        };
        let regions = |regions: &[Region]| regions.iter().map(|region| region.mapped(moved)).collect();
        Self {
            walls: self.walls.iter().map(wall).collect(),
            spaces: self.spaces.iter().map(space).collect(),
            piers: regions(&self.piers),
            stairs: regions(&self.stairs),
        }
    }
}
