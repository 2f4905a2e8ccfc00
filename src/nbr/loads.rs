//! Loads on buildings (NBR 6120).

use super::Actions;
use crate::units::*;

/// What a room is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Purpose {
    /// Any room of a home that has no row of its own, its corridors too.
    Dwelling,
    /// Laundries and pantries.
    Service,
    Balcony,
    /// A roof that people walk on.
    Terrace,
    CommonArea,
    Office,
    Classroom,
    Shop,
    Store,
    Garage,
    PrivateStair,
    CommonStair,
    /// With no access but for upkeep.
    Roof,
    /// A shaft, a lift or a well: it has no floor.
    Void,
    /// A garden or a yard: no part of the building.
    Outdoors,
}

impl Purpose {
    /// Table 10; `None` where there is no floor.
    pub fn live_load(self) -> Option<Stress> {
        use Purpose::*;
        Some(kn_m2(match self {
            Roof => 1.0,
            Dwelling => 1.5,
            Service => 2.0,
            Balcony | Office | PrivateStair => 2.5,
            Terrace | CommonArea | Classroom | Store | Garage | CommonStair => 3.0,
            Shop => 4.0,
            Void | Outdoors => return None,
        }))
    }

    /// Whether its open edges have a parapet.
    pub fn is_railed(self) -> bool {
        matches!(self, Self::Balcony | Self::Terrace)
    }

    pub fn is_stair(self) -> bool {
        matches!(self, Self::PrivateStair | Self::CommonStair)
    }
}

/// Per square metre of a wall of hollow clay blocks, by its thickness with 2 cm of render on each face (table 2).
/// Past the table it grows with the thickness.
pub fn masonry_weight(thickness: Length) -> Stress {
    const ROWS: [(f64, f64); 4] = [(13.0, 1.6), (15.5, 1.7), (18.0, 1.9), (23.0, 2.3)];
    /// In cm: a wall measured a hair over its row stays in it.
    const SLACK: f64 = 0.3;
    let (thickest, heaviest) = ROWS[ROWS.len() - 1];
    let row = ROWS.iter().find(|(most, _)| thickness.cm() <= most + SLACK);
    kn_m2(row.map_or(heaviest * thickness.cm().round() / thickest, |(_, weight)| *weight))
}

pub const PARAPET_HEIGHT: Length = cm(110.0);

/// Down along a railed edge (table 12), with a parapet of this weight per square metre.
pub fn railing_load(parapet: Stress) -> Actions<LineLoad> {
    Actions { dead: parapet * PARAPET_HEIGHT, live: kn_m(2.0) }
}

/// At the foot of a railing, from 1 kN/m pushing outwards at its top.
pub fn railing_moment() -> MomentPerWidth {
    (kn_m(1.0) * cm(100.0) * PARAPET_HEIGHT).per(cm(100.0))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::assert_near;

    #[test]
    fn a_wall_takes_the_next_row_up_and_grows_past_the_table() {
        for (thickness, weight) in [(10.0, 1.6), (15.0, 1.7), (18.0, 1.9), (20.0, 2.3), (30.0, 3.0)] {
            assert_near(masonry_weight(cm(thickness)).kn_m2(), weight, 1e-9);
        }
    }
}
