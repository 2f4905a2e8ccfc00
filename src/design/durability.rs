//! Holds a floor's concrete and covers against its exposure class.

use crate::check::{Check, term};
use crate::diagnostic::{Diagnostic, warning};
use crate::model::{Floor, Materials, Source};
use crate::nbr::Exposure;
use crate::units::*;
use crate::wording::{Phrase, phrase};

/// Over bars under a screed and its finish (table 7.2, note b).
const SCREEDED_COVER: Length = cm(1.5);
/// The greatest aggregate over the cover (7.4.7.6).
const AGGREGATE_TO_COVER: f64 = 1.2;

pub fn durability(floor: &Floor) -> (Vec<Check>, Vec<Diagnostic>) {
    let materials = &floor.materials;
    let mut exposure = materials.exposure.value;
    let mut findings = Vec::new();
    // A check should not fail against a class that nobody chose.
    if materials.exposure.source == Source::Default && !checks(floor, exposure).iter().take(3).all(Check::ok) {
        exposure = Exposure::I;
        findings.push(warning!(
            "exposure-mildest",
            fck = materials.fck.value.mpa(),
            cover = materials.slab_cover.value.cm()
        ));
    }
    if materials.slab_top_cover.value < materials.slab_cover.value.min(exposure.slab_cover()) {
        findings.push(warning!("top-cover-screeded", cover = materials.slab_top_cover.value.cm()));
    }
    (checks(floor, exposure).into(), findings)
}

/// The three that depend on the class come first.
fn checks(floor: &Floor, exposure: Exposure) -> [Check; 5] {
    let Materials { fck, slab_cover, slab_top_cover, beam_cover, aggregate_size, .. } = &floor.materials;
    let class = exposure.name();
    let at_least = |clause, name: Phrase, formula, key: &str, [least, given]: [f64; 2], unit| Check {
        element: floor.name.clone(),
        clause,
        name,
        formula,
        terms: Vec::new(),
        demand: least,
        capacity: given,
        unit,
        remedy: (given < least).then(|| phrase!("durability.remedy", key = key, value = least)),
        at: None,
    };
    let allowance = floor.materials.cover_allowance();
    let cover = |name: Phrase, key: &str, tabled: Length, given: Length| Check {
        terms: vec![term("c,tab", tabled.cm(), "cm"), term("Δc", allowance.cm(), "cm")],
        ..at_least("7.4.7.2", name, "c,tab − Δc ≤ c", key, [(tabled - allowance).cm(), given.cm()], "cm")
    };
    let strengths = [exposure.least_fck().mpa(), fck.value.mpa()];
    let fitting_cover = (*aggregate_size / AGGREGATE_TO_COVER).round_up(mm(1.0));
    let top_covers = [SCREEDED_COVER.cm(), slab_top_cover.value.cm()];
    [
        at_least("7.4.2", phrase!("durability.strength", class = class), "fck,min ≤ fck", "fck", strengths, "MPa"),
        cover(phrase!("durability.slab-cover", class = class), "slab_cover", exposure.slab_cover(), slab_cover.value),
        cover(phrase!("durability.beam-cover", class = class), "beam_cover", exposure.beam_cover(), beam_cover.value),
        at_least("7.4.7.2", phrase!("durability.top-cover"), "c,min ≤ c", "slab_top_cover", top_covers, "cm"),
        Check {
            terms: vec![term("dmax", aggregate_size.cm(), "cm")],
            // The remedy alone is rounded up.
            demand: aggregate_size.cm() / AGGREGATE_TO_COVER,
            ..at_least(
                "7.4.7.6",
                phrase!("durability.aggregate"),
                "dmax / 1.2 ≤ c",
                "slab_cover",
                [fitting_cover.cm(), slab_cover.value.cm()],
                "cm",
            )
        },
    ]
}
