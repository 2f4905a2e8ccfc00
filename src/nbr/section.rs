//! The shape of a section, and its properties before and after cracking (NBR 6118, 17.3.2.1).

use super::{Concrete, STEEL_MODULUS};
use crate::units::*;

/// A rectangle, or a T whose flange is on the compressed side.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Section {
    /// bw.
    pub web: Length,
    pub height: Length,
    /// bf; equal to `web` in a rectangle.
    pub flange: Length,
    /// hf.
    pub flange_thickness: Length,
}

/// Bars lumped at their centre, `depth` from the compressed face.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct SteelAt {
    pub area: Area,
    pub depth: Length,
}

/// The section in stage II.
#[derive(Clone, Copy, Debug)]
pub struct Cracked {
    pub neutral_axis: Length,
    pub inertia: Inertia,
    /// αe = Es/Ecs.
    pub modular_ratio: f64,
}

impl Section {
    pub const fn rectangle(width: Length, height: Length) -> Self {
        Self { web: width, height, flange: width, flange_thickness: Length::ZERO }
    }

    /// One metre of slab.
    pub const fn strip(thickness: Length) -> Self {
        Self::rectangle(metres(1.0), thickness)
    }

    pub fn is_tee(self) -> bool {
        self.overhangs() > Area::ZERO
    }

    /// The flange outside the web.
    pub(super) fn overhangs(self) -> Area {
        (self.flange - self.web) * self.flange_thickness
    }

    pub fn area(self) -> Area {
        self.web * self.height + self.overhangs()
    }

    /// yt: from the centroid to the face in tension.
    pub fn to_tension_face(self) -> Length {
        self.height - self.compressed(self.height).1
    }

    /// Ic.
    pub fn inertia(self) -> Inertia {
        let centroid = self.height - self.to_tension_face();
        self.inertia_above(self.height, centroid)
    }

    /// W0.
    pub fn modulus(self) -> Volume {
        self.inertia() / self.to_tension_face()
    }

    /// The area within `depth` of the compressed face, and the depth of its centroid.
    pub fn compressed(self, depth: Length) -> (Area, Length) {
        let [(web, web_depth), (wings, wing_depth)] = self.parts_above(depth).map(|(wide, deep)| (wide * deep, deep));
        let area = web + wings;
        if area <= Area::ZERO {
            return (Area::ZERO, Length::ZERO);
        }
        (area, (web * web_depth + wings * wing_depth) / area / 2.0)
    }

    /// The web and the overhangs, as width and depth, down to `depth`.
    fn parts_above(self, depth: Length) -> [(Length, Length); 2] {
        [(self.web, depth), (self.flange - self.web, depth.min(self.flange_thickness))]
    }

    fn inertia_above(self, depth: Length, axis: Length) -> Inertia {
        let about_axis = |(wide, deep): (Length, Length)| {
            let arm = axis - deep / 2.0;
            wide * deep * (deep * deep / 12.0 + arm * arm)
        };
        self.parts_above(depth).into_iter().map(about_axis).sum()
    }

    /// With the concrete in tension left out. `steel` lists every layer, compressed ones too.
    pub fn cracked(self, concrete: Concrete, steel: &[SteelAt]) -> Cracked {
        let modular_ratio = STEEL_MODULUS / concrete.ecs();
        let area = modular_ratio * steel.iter().map(|layer| layer.area).sum::<Area>();
        let moment = modular_ratio * steel.iter().map(|layer| layer.area * layer.depth).sum::<Volume>();
        // b x²/2 + A x = S, where the overhangs join the bars once the axis lies below them.
        let solved = |width: Length, area: Area, moment: Volume| {
            (cm2(((area * area).cm4() + 2.0 * (moment * width).cm4()).sqrt()) - area) / width
        };
        let mut neutral_axis = solved(self.flange, area, moment);
        if neutral_axis > self.flange_thickness {
            neutral_axis =
                solved(self.web, area + self.overhangs(), moment + self.overhangs() * self.flange_thickness / 2.0);
        }
        let arm = |layer: &SteelAt| layer.depth - neutral_axis;
        let bars: Inertia = steel.iter().map(|layer| layer.area * (arm(layer) * arm(layer))).sum();
        let inertia = self.inertia_above(neutral_axis, neutral_axis) + modular_ratio * bars;
        Cracked { neutral_axis, inertia, modular_ratio }
    }
}

impl Cracked {
    /// σs in bars at `depth`.
    pub fn steel_stress(self, moment: Moment, depth: Length) -> Stress {
        self.modular_ratio * (moment / (self.inertia / (depth - self.neutral_axis)))
    }
}
