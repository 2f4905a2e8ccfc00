//! Concrete and steel (NBR 6118, sections 8 and 12).

use std::f64::consts::PI;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::units::*;

pub const GAMMA_C: f64 = 1.4;
pub const GAMMA_S: f64 = 1.15;
pub const GAMMA_F: f64 = 1.4;
/// 8.2.9.
pub const POISSON: f64 = 0.2;
/// Of reinforced concrete (8.2.2).
pub const CONCRETE_WEIGHT: UnitWeight = kn_m3(25.0);
/// Es (8.3.5).
pub const STEEL_MODULUS: Stress = mpa(210_000.0);
const HIGH_STRENGTH: Stress = mpa(50.0);
pub const STOCK_LENGTH: Length = metres(12.0);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum Aggregate {
    Basalt,
    #[default]
    Granite,
    Limestone,
    Sandstone,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Concrete {
    pub fck: Stress,
    pub aggregate: Aggregate,
    // Kept, because powers are slow and every section asks for these.
    fctm: Stress,
    brittleness: f64,
}

impl Concrete {
    pub fn new(fck: Stress, aggregate: Aggregate) -> Self {
        let class = fck.mpa();
        let fctm = mpa(if fck > HIGH_STRENGTH {
            2.12 * (1.0 + 0.1 * (class + 8.0)).ln()
        } else {
            0.3 * class.powf(2.0 / 3.0)
        });
        Self { fck, aggregate, fctm, brittleness: (40.0 / class).cbrt().min(1.0) }
    }

    /// Class C`fck`, with granite.
    #[cfg(test)]
    pub fn class(fck: f64) -> Self {
        Self::new(mpa(fck), Aggregate::Granite)
    }

    /// Above C50 most of the standard's expressions change.
    pub fn is_high_strength(self) -> bool {
        self.fck > HIGH_STRENGTH
    }

    pub fn fcd(self) -> Stress {
        self.fck / GAMMA_C
    }

    /// Mean tensile strength (8.2.5).
    pub fn fctm(self) -> Stress {
        self.fctm
    }

    /// Design tensile strength, from fctk,inf = 0.7 fctm.
    pub fn fctd(self) -> Stress {
        0.7 * self.fctm() / GAMMA_C
    }

    /// Initial modulus (8.2.8).
    pub fn eci(self) -> Stress {
        let alpha = match self.aggregate {
            Aggregate::Basalt => 1.2,
            Aggregate::Granite => 1.0,
            Aggregate::Limestone => 0.9,
            Aggregate::Sandstone => 0.7,
        };
        let fck = self.fck.mpa();
        alpha * mpa(if self.is_high_strength() { 21_500.0 * (fck / 10.0 + 1.25).cbrt() } else { 5600.0 * fck.sqrt() })
    }

    /// Secant modulus (8.2.8).
    pub fn ecs(self) -> Stress {
        (0.8 + 0.2 * self.fck.mpa() / 80.0).min(1.0) * self.eci()
    }

    /// λ: the stress block's depth over the neutral axis's (17.2.2).
    pub fn block_depth(self) -> f64 {
        0.8 - self.above_c50() / 400.0
    }

    /// αc ηc fcd: the stress block's stress (17.2.2).
    pub fn block_stress(self) -> Stress {
        0.85 * (1.0 - self.above_c50() / 200.0) * self.brittleness * self.fcd()
    }

    /// 0.85 ηc fcd: the plateau of the parabola–rectangle diagram (8.2.10.1).
    pub fn peak_stress(self) -> Stress {
        0.85 * self.brittleness * self.fcd()
    }

    /// εcu (8.2.10.1).
    pub fn ultimate_strain(self) -> f64 {
        if self.is_high_strength() { 0.0026 + 0.035 * ((90.0 - self.fck.mpa()) / 100.0).powi(4) } else { 0.0035 }
    }

    fn above_c50(self) -> f64 {
        (self.fck.mpa() - 50.0).max(0.0)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Steel {
    Ca50,
    Ca60,
}

impl Steel {
    pub fn name(self) -> &'static str {
        match self {
            Self::Ca50 => "CA-50",
            Self::Ca60 => "CA-60",
        }
    }

    pub fn fyk(self) -> Stress {
        match self {
            Self::Ca50 => mpa(500.0),
            Self::Ca60 => mpa(600.0),
        }
    }

    pub fn fyd(self) -> Stress {
        self.fyk() / GAMMA_S
    }
}

/// A bar as sold (NBR 7480): diameter in mm, steel and kg/m.
const SIZES: [(f64, Steel, f64); 10] = [
    (4.2, Steel::Ca60, 0.109),
    (5.0, Steel::Ca60, 0.154),
    (6.3, Steel::Ca50, 0.245),
    (8.0, Steel::Ca50, 0.395),
    (10.0, Steel::Ca50, 0.617),
    (12.5, Steel::Ca50, 0.963),
    (16.0, Steel::Ca50, 1.578),
    (20.0, Steel::Ca50, 2.466),
    (25.0, Steel::Ca50, 3.853),
    (32.0, Steel::Ca50, 6.313),
];

/// A commercial size. Thinner sizes order first; a project file names one by its diameter in mm.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Deserialize, Serialize)]
#[serde(try_from = "f64", into = "f64")]
pub struct Rebar(usize);

impl Rebar {
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        (0..SIZES.len()).map(Self)
    }

    pub fn from_mm(diameter: f64) -> Option<Self> {
        Self::all().find(|bar| (bar.diameter_mm() - diameter).abs() < 1e-6)
    }

    /// Exactly as it is written: 6.3, not 6.300000000000001.
    pub fn diameter_mm(self) -> f64 {
        SIZES[self.0].0
    }

    pub fn diameter(self) -> Length {
        mm(self.diameter_mm())
    }

    pub fn steel(self) -> Steel {
        SIZES[self.0].1
    }

    pub fn area(self) -> Area {
        PI / 4.0 * self.diameter() * self.diameter()
    }

    pub fn mass(self, length: Length) -> Mass {
        kg(SIZES[self.0].2 * length.metres())
    }
}

impl TryFrom<f64> for Rebar {
    type Error = String;

    fn try_from(diameter: f64) -> Result<Self, String> {
        Self::from_mm(diameter).ok_or_else(|| {
            let sold: Vec<String> = Self::all().map(|bar| bar.diameter_mm().to_string()).collect();
            format!("no bar of {diameter} mm is sold; the diameters are {}", sold.join(", "))
        })
    }
}

impl From<Rebar> for f64 {
    fn from(bar: Rebar) -> Self {
        bar.diameter_mm()
    }
}

impl JsonSchema for Rebar {
    fn schema_name() -> std::borrow::Cow<'static, str> {
        "Diameter".into()
    }

    fn json_schema(_: &mut schemars::SchemaGenerator) -> schemars::Schema {
        schemars::json_schema!({ "type": "number", "enum": Self::all().map(f64::from).collect::<Vec<_>>() })
    }
}
