use serde::Serialize;

use super::{places, rounded};
use crate::design::{RibSet, RibSteel};
use crate::model::{Ribs, Slab};

#[derive(Serialize)]
pub struct RibsRecord {
    system: String,
    spacing_cm: f64,
    web_cm: f64,
    flange_cm: f64,
    fillers: usize,
    sets: Vec<SetRecord>,
}

#[derive(Serialize)]
struct SetRecord {
    mark: Option<String>,
    count: usize,
    length_cm: f64,
    md_knm: f64,
    vsd_kn: f64,
    lines_cm: Vec<Vec<f64>>,
}

pub fn ribs_record(slab: &Slab, ribs: &Ribs, steel: &RibSteel) -> RibsRecord {
    let set = |set: &RibSet| SetRecord {
        mark: set.mark.map(|mark| format!("VT{mark}")),
        count: set.lines.len() * set.joists,
        length_cm: set.length().cm(),
        md_knm: rounded(set.moment.knm()),
        vsd_kn: rounded(set.shear.kn()),
        lines_cm: set.lines.iter().map(|line| places(&[line.start, line.end]).concat()).collect(),
    };
    RibsRecord {
        system: ribs.system.name.clone(),
        spacing_cm: ribs.system.spacing,
        web_cm: ribs.system.web,
        flange_cm: rounded(ribs.flange(slab.thickness).cm()),
        fillers: steel.fillers,
        sets: steel.sets.iter().map(set).collect(),
    }
}
