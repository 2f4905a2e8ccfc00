//! Rooms to the live loads of the slabs under them.

use std::collections::BTreeMap;

use crate::diagnostic::{Diagnostic, warning};
use crate::geometry::{Bounds, Index, Point, Region, intersection};
use crate::model::{Architecture, Floor, Masonry, Room, Source, Sourced, Space};
use crate::nbr::Purpose;
use crate::project::{FloorEntry, LoadsTable};
use crate::units::*;
use crate::wording::{Value, phrase};

/// The rooms over each part of a floor.
pub struct Rooms<'a>(Index<&'a Space>);

impl<'a> Rooms<'a> {
    pub fn new(architecture: &'a Architecture) -> Self {
        Self(Index::new(architecture.spaces.iter().map(|space| (space.region.bounds(), space))))
    }

    pub fn at(&self, at: Point) -> Option<&'a Room> {
        self.0.near(Bounds::of([at])).find(|space| space.region.contains(at))?.room_at(at)
    }

    /// Whether it is the front of a balcony. A wall at its side, which touches the building, may rise to the ceiling.
    pub fn is_parapet(&self, wall: &Masonry) -> bool {
        /// In cm.
        const TOUCH: f64 = 30.0;
        let touches = |space: &&&Space| wall.axis.middles(TOUCH).any(|at| space.region.distance(at) < TOUCH);
        let mut beside = self.0.near(wall.axis.bounds().grown(TOUCH)).filter(touches).peekable();
        wall.openings.is_empty() && beside.peek().is_some() && beside.all(|space| space.is_only(Purpose::is_railed))
    }

    /// Those that cover a fair part of the slab, or lie mostly on it.
    pub fn over(&self, slab: &Region) -> Vec<&'a Room> {
        /// In cm²; a smaller part counts if it is a fifth of the slab.
        const FAIR_PART: f64 = 1e4;
        const STEP: f64 = 40.0;
        let mut rooms: Vec<(&Room, f64)> = Vec::new();
        for space in self.0.near(slab.bounds()) {
            for part in intersection(std::slice::from_ref(slab), std::slice::from_ref(&space.region)) {
                let points =
                    if space.rooms.len() > 1 { part.grid(Point::polar(0.0), STEP) } else { vec![part.centroid()] };
                for room in points.iter().filter_map(|&at| space.room_at(at)) {
                    let share = part.area() / points.len() as f64;
                    match rooms.iter_mut().find(|(other, _)| other.at == room.at) {
                        Some((_, area)) => *area += share,
                        None => rooms.push((room, share)),
                    }
                }
            }
        }
        rooms.into_iter().filter(|(_, area)| *area > FAIR_PART.min(slab.area() / 5.0)).map(|(room, _)| room).collect()
    }
}

/// Each slab takes the heaviest of its rooms, unless the formwork plan gives it more.
pub fn add_live_loads(
    architecture: &Architecture,
    entry: &FloorEntry,
    table: &LoadsTable,
    floor: &mut Floor,
) -> Vec<Diagnostic> {
    let rooms = Rooms::new(architecture);
    let mut unknown: BTreeMap<&str, Point> = BTreeMap::new();
    for slab in floor.slabs.iter_mut().filter(|slab| entry.slab.get(&slab.name).is_none_or(|own| own.live.is_none())) {
        let over = rooms.over(&slab.clear);
        let strange: Vec<&&Room> = over.iter().filter(|room| room.purpose.is_none()).collect();
        unknown.extend(strange.iter().map(|room| (room.name.as_str(), room.at)));
        let known = over.iter().filter_map(|room| Some((room.purpose?.live_load()?, room)));
        let Some((load, room)) = known.max_by(|one, other| one.0.total_cmp(&other.0)) else { continue };
        let live = &mut slab.loads.live;
        let is_outweighed = !strange.is_empty() && table.live.is_some_and(|live| kn_m2(live) > load);
        if live.source == Source::Default && !is_outweighed || load > live.value && live.source != Source::Default {
            *live = Sourced::new(load, Source::Architecture(phrase!("source.room", room = &room.name)));
        }
    }
    let names: Vec<Value> = unknown.keys().map(|name| format!("“{name}”").into()).collect();
    unknown.values().next().map(|&at| warning!("rooms-unknown", names = names).at(at)).into_iter().collect()
}
