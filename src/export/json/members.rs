use serde::Serialize;

use super::ribs::{RibsRecord, ribs_record};
use super::{place, places, rounded};
use crate::analysis::{BeamStation, BeamSupport, EdgeForces, Panel, PanelEdge, Sagging};
use crate::geometry::Point;
use crate::model::{Beam, Column, ColumnCourse, Restraint, Slab, SlabKind, Wall};
use crate::outcome::DesignedFloor;

#[derive(Serialize)]
pub struct ColumnRecord<'a> {
    name: &'a str,
    outline_cm: Vec<[f64; 2]>,
    course: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub load_kn: Option<f64>,
}

#[derive(Serialize)]
pub struct BeamRecord<'a> {
    name: &'a str,
    width_cm: f64,
    height_cm: f64,
    axis_cm: Vec<[f64; 2]>,
    #[serde(flatten)]
    design: Option<BeamDesign<'a>>,
}

#[derive(Serialize)]
struct BeamDesign<'a> {
    designed: bool,
    sagging_knm: f64,
    hogging_knm: f64,
    shear_kn: f64,
    torsion_knm: f64,
    supports: Vec<SupportRecord<'a>>,
}

#[derive(Serialize)]
struct SupportRecord<'a> {
    name: &'a str,
    along_cm: f64,
    reaction_kn: f64,
}

#[derive(Serialize)]
pub struct WallRecord<'a> {
    name: &'a str,
    thickness_cm: f64,
    axis_cm: Vec<[f64; 2]>,
}

#[derive(Serialize)]
pub struct SlabRecord<'a> {
    name: &'a str,
    kind: &'static str,
    thickness_cm: f64,
    level_cm: f64,
    outline_cm: Vec<[f64; 2]>,
    holes_cm: Vec<Vec<[f64; 2]>>,
    #[serde(flatten)]
    design: Option<SlabDesign>,
    edges: Vec<EdgeRecord<'a>>,
}

#[derive(Serialize)]
struct SlabDesign {
    designed: bool,
    cover_cm: f64,
    fck_mpa: f64,
    dead_kn_m2: f64,
    live_kn_m2: f64,
    walls_kn: f64,
    deflection_cm: Option<f64>,
    camber_cm: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    ribs: Option<RibsRecord>,
    sagging: Vec<SaggingRecord>,
}

#[derive(Serialize)]
struct SaggingRecord {
    angle_deg: f64,
    peak_knm_m: f64,
    centre_knm_m: f64,
    corrected_knm_m: f64,
}

#[derive(Serialize)]
struct EdgeRecord<'a> {
    from_cm: [f64; 2],
    to_cm: [f64; 2],
    support: Option<&'a str>,
    restraint: Restraint,
    #[serde(flatten)]
    forces: Option<EdgeForcesRecord>,
}

#[derive(Serialize)]
struct EdgeForcesRecord {
    reaction_kn_m: f64,
    hogging_knm_m: f64,
    balanced_knm_m: f64,
}

impl<'a> ColumnRecord<'a> {
    pub fn new(column: &'a Column) -> Self {
        let course = match column.course {
            ColumnCourse::Continues => "continues",
            ColumnCourse::Ends => "ends",
            ColumnCourse::Starts => "starts",
        };
        Self { name: &column.name, outline_cm: places(&column.outline.outline), course, load_kn: None }
    }
}

impl<'a> BeamRecord<'a> {
    pub fn new(beam: &'a Beam) -> Self {
        let [width_cm, height_cm] = [beam.pieces[0].width, beam.pieces[0].height].map(|side| rounded(side.cm()));
        Self { name: &beam.name, width_cm, height_cm, axis_cm: places(&beam.axis()), design: None }
    }

    pub fn add_design(&mut self, designed: &'a DesignedFloor, index: usize) {
        let forces = designed.frame.beams[index].as_ref();
        let greatest = |read: fn(&BeamStation) -> f64| {
            rounded(forces.iter().flat_map(|forces| &forces.stations).map(read).fold(0.0, f64::max))
        };
        let support = |on: &'a BeamSupport| SupportRecord {
            name: &on.name,
            along_cm: rounded(on.at.cm()),
            reaction_kn: rounded(on.reaction.total().kn()),
        };
        self.design = Some(BeamDesign {
            designed: designed.beams[index].is_some(),
            sagging_knm: greatest(|station| station.moment[1].knm()),
            hogging_knm: greatest(|station| -station.moment[0].knm()),
            shear_kn: greatest(|station| station.shear[1].max(-station.shear[0]).kn()),
            torsion_knm: greatest(|station| station.torsion.knm()),
            supports: forces.iter().flat_map(|forces| &forces.supports).map(support).collect(),
        });
    }
}

impl<'a> WallRecord<'a> {
    pub fn new(wall: &'a Wall) -> Self {
        let axis_cm = places(&[wall.axis.start, wall.axis.end]);
        Self { name: &wall.name, thickness_cm: rounded(wall.thickness.cm()), axis_cm }
    }
}

impl<'a> SlabRecord<'a> {
    pub fn new(slab: &'a Slab, panel: &'a Panel) -> Self {
        Self {
            name: &slab.name,
            kind: if matches!(slab.kind, SlabKind::Ribbed(_)) { "ribbed" } else { "solid" },
            thickness_cm: rounded(slab.thickness.cm()),
            level_cm: rounded(slab.level.cm()),
            outline_cm: places(&slab.clear.outline),
            holes_cm: slab.clear.holes.iter().map(|hole| places(hole)).collect(),
            design: None,
            edges: panel.edges.iter().map(edge_record).collect(),
        }
    }

    pub fn add_design(&mut self, designed: &DesignedFloor, index: usize) {
        let (slab, forces, steel) =
            (&designed.floor.slabs[index], &designed.forces[index], designed.steel[index].as_ref());
        for (edge, forces) in self.edges.iter_mut().zip(&forces.edges) {
            edge.forces = Some(edge_forces_record(forces));
        }
        let directions = designed.panels[index].directions.iter().zip(&forces.sagging).filter(|_| steel.is_some());
        let walls = slab.loads.lines.iter().map(|wall| wall.load.dead.kn_cm() * wall.line.length());
        self.design = Some(SlabDesign {
            designed: designed.sag(index).is_some(),
            cover_cm: rounded(designed.floor.materials.slab_cover.value.cm()),
            fck_mpa: rounded(designed.floor.materials.fck.value.mpa()),
            dead_kn_m2: rounded(slab.uniform_load().dead.kn_m2()),
            live_kn_m2: rounded(slab.uniform_load().live.kn_m2()),
            walls_kn: rounded(walls.sum()),
            deflection_cm: designed.sag(index).map(|[deflection, _]| rounded(deflection.cm())),
            camber_cm: designed.sag(index).map(|[_, camber]| rounded(camber.cm())),
            ribs: slab.ribs().zip(designed.rib_steel(index)).map(|(ribs, steel)| ribs_record(slab, ribs, steel)),
            sagging: directions.map(|(&direction, sagging)| sagging_record(direction, sagging)).collect(),
        });
    }
}

fn edge_record(edge: &PanelEdge) -> EdgeRecord<'_> {
    EdgeRecord {
        from_cm: place(edge.line.start),
        to_cm: place(edge.line.end),
        support: edge.support.as_ref().map(|support| support.name.as_str()),
        restraint: edge.restraint,
        forces: None,
    }
}

fn edge_forces_record(forces: &EdgeForces) -> EdgeForcesRecord {
    EdgeForcesRecord {
        reaction_kn_m: rounded(forces.greatest_reaction.total().kn_m()),
        hogging_knm_m: rounded(forces.hogging.knm_m()),
        balanced_knm_m: rounded(forces.balanced.total().knm_m()),
    }
}

fn sagging_record(direction: Point, sagging: &Sagging) -> SaggingRecord {
    SaggingRecord {
        angle_deg: rounded(rounded(direction.angle().to_degrees()).rem_euclid(180.0)),
        peak_knm_m: rounded(sagging.peak.knm_m()),
        centre_knm_m: rounded(sagging.centre.knm_m()),
        corrected_knm_m: rounded(sagging.corrected.total().knm_m()),
    }
}
