//! Lays the project's materials and loads over a recognised floor, and says what was left to the defaults.

use super::{ConcreteTable, FloorEntry, LoadsTable, ProjectFile, SlabEntry};
use crate::diagnostic::{Diagnostic, error, warning};
use crate::geometry::{Point, Segment};
use crate::model::{Duty, Floor, LineAction, Materials, PointAction, Slab, Source, Sourced, TipLoad};
use crate::nbr::Actions;
use crate::units::*;
use crate::wording::{Value, phrase};

/// How far outside a slab's faces a load may be placed: on the axis of a wide beam.
const LOAD_OVERHANG: f64 = 25.0;
const DAYS_IN_MONTH: f64 = 30.0;

pub fn apply(settings: &ProjectFile, entry: &FloorEntry, floor: &mut Floor) -> Result<Vec<Diagnostic>, Diagnostic> {
    floor.repeat = entry.repeat.unwrap_or(1);
    floor.height = entry.height.map(cm);
    floor.occupancy = settings.loads.occupancy;
    let mut findings = apply_materials(&settings.concrete, &mut floor.materials);
    findings.extend(super::ribs::apply(entry, floor)?);
    for slab in &mut floor.slabs {
        slab.duty = entry.duty.unwrap_or(slab.duty);
        fill(&mut slab.loads.finishes, settings.loads.finishes.map(kn_m2));
        fill(&mut slab.loads.live, settings.loads.live.map(kn_m2));
        if let Some(own) = entry.slab.get(&slab.name) {
            apply_slab(own, slab)?;
        }
    }
    findings.extend(apply_frame(&settings.loads, entry, floor));
    findings.extend(assumed_materials(&floor.materials));
    findings.extend(assumed_loads(&floor.slabs));
    findings.extend(outranked_loads(&settings.loads, &floor.slabs));
    Ok(findings)
}

fn apply_frame(loads: &LoadsTable, entry: &FloorEntry, floor: &mut Floor) -> Option<Diagnostic> {
    /// Rendered 14 cm clay blocks, 2.6 m high.
    const USUAL_WALL: LineLoad = kn_m(4.9);
    for (column, own) in
        floor.columns.iter_mut().filter_map(|column| entry.column.get(&column.name).map(|own| (column, own)))
    {
        column.load = own.load.map(|load| Actions { dead: kn(load.dead), live: kn(load.live) });
    }
    let name = floor.name.to_lowercase();
    let is_roof = entry
        .duty
        .map_or(["cobertura", "telhado", "roof"].iter().any(|word| name.contains(word)), |duty| duty == Duty::Roof);
    for beam in &mut floor.beams {
        follow(&mut beam.wall_load, if is_roof { LineLoad::ZERO } else { USUAL_WALL });
        fill(&mut beam.wall_load, loads.walls_on_beams.map(kn_m));
        if let Some(own) = entry.beam.get(&beam.name) {
            replace(&mut beam.wall_load, own.wall_load.map(kn_m));
            beam.joints.clone_from(&own.supports);
        }
    }
    let is_assumed = floor.beams.iter().any(|beam| beam.wall_load.source == Source::Default);
    is_assumed.then(|| {
        if is_roof { warning!("roof-without-walls") } else { warning!("walls-assumed", load = USUAL_WALL.kn_m()) }
    })
}

fn replace<T>(slot: &mut Sourced<T>, given: Option<T>) {
    if let Some(value) = given {
        *slot = Sourced::new(value, Source::Project);
    }
}

/// Only where nothing else gave a value.
fn fill<T>(slot: &mut Sourced<T>, given: Option<T>) {
    if slot.source == Source::Default {
        replace(slot, given);
    }
}

fn apply_materials(table: &ConcreteTable, materials: &mut Materials) -> Vec<Diagnostic> {
    let mut findings = Vec::new();
    if let (Source::Drawing(note), Some(fck)) = (&materials.fck.source, table.fck)
        && (materials.fck.value.mpa() - fck).abs() > 0.5
    {
        findings.push(warning!("fck-differs", note = note, fck = fck));
    }
    replace(&mut materials.exposure, table.exposure);
    replace(&mut materials.fck, table.fck.map(mpa));
    replace(&mut materials.slab_cover, table.slab_cover.map(cm));
    replace(&mut materials.slab_top_cover, table.slab_top_cover.or(table.slab_cover).map(cm));
    replace(&mut materials.beam_cover, table.beam_cover.map(cm));
    replace(&mut materials.column_cover, table.column_cover.map(cm));
    replace(&mut materials.footing_cover, table.footing_cover.map(cm));
    materials.strict_control |= table.strict_control;
    materials.aggregate = table.aggregate.unwrap_or(materials.aggregate);
    materials.aggregate_size = table.aggregate_size.map_or(materials.aggregate_size, mm);
    materials.loading_age_months = table.loading_age.map_or(materials.loading_age_months, |days| days / DAYS_IN_MONTH);

    let (exposure, allowance) = (materials.exposure.value, materials.cover_allowance());
    follow(&mut materials.fck, exposure.least_fck());
    follow(&mut materials.slab_cover, exposure.slab_cover() - allowance);
    follow(&mut materials.beam_cover, exposure.beam_cover() - allowance);
    follow(&mut materials.column_cover, materials.beam_cover.value);
    follow(&mut materials.footing_cover, exposure.soil_cover());
    if materials.slab_top_cover.source == Source::Default {
        materials.slab_top_cover = materials.slab_cover.clone();
    }
    findings
}

/// A default that depends on other settings.
fn follow<T>(slot: &mut Sourced<T>, default: T) {
    if slot.source == Source::Default {
        slot.value = default;
    }
}

fn apply_slab(own: &SlabEntry, slab: &mut Slab) -> Result<(), Diagnostic> {
    slab.duty = own.duty.unwrap_or(slab.duty);
    slab.edge_overrides.clone_from(&own.edges);
    let on_slab = |at: Point| {
        let astray = || error!("load-off-slab", slab = &slab.name, x = at.x, y = at.y).at(at);
        let around = crate::geometry::Region::polygon(slab.clear.outline.iter().copied());
        (around.distance(at) <= LOAD_OVERHANG).then_some(at).ok_or_else(astray)
    };
    let loads = &mut slab.loads;
    replace(&mut loads.finishes, own.finishes.map(kn_m2));
    replace(&mut loads.live, own.live.map(kn_m2));
    if let Some(weight) = own.self_weight {
        loads.self_weight = Some(Sourced::new(kn_m2(weight), Source::Project));
    }
    if let Some(tip) = own.tip_load {
        let load = Actions { dead: kn_m(tip.dead), live: kn_m(tip.live) };
        loads.tip = Some(TipLoad { load, moment: knm_m(tip.moment) });
    }
    if let Some(lines) = &own.line_loads {
        loads.lines.clear();
        for given in lines {
            let line = Segment::new(on_slab(given.from.into())?, on_slab(given.to.into())?);
            let load = Actions { dead: kn_m(given.dead), live: kn_m(given.live) };
            loads.lines.push(LineAction { line, load, source: Source::Project });
        }
    }
    for given in &own.point_loads {
        let load = Actions { dead: kn(given.dead), live: kn(given.live) };
        loads.points.push(PointAction { at: on_slab(given.at.into())?, load, source: Source::Project });
    }
    Ok(())
}

fn assumed_materials(materials: &Materials) -> Option<Diagnostic> {
    let Materials { exposure, fck, slab_cover, .. } = materials;
    let values = [
        (&exposure.source, phrase!("assumed.exposure", class = exposure.value.name())),
        (&fck.source, phrase!("assumed.fck", fck = fck.value.mpa())),
        (&slab_cover.source, phrase!("assumed.slab-cover", cover = slab_cover.value.cm())),
    ];
    let assumed: Vec<_> =
        values.into_iter().filter(|(source, _)| **source == Source::Default).map(|pair| pair.1).collect();
    (!assumed.is_empty()).then(|| warning!("materials-assumed", values = assumed))
}

/// "Every slab", or their names.
fn naming(chosen: &[&Slab], all: &[Slab]) -> Value {
    if chosen.len() == all.len() {
        return phrase!("assumed.every-slab").into();
    }
    chosen.iter().map(|slab| &slab.name).collect::<Vec<_>>().into()
}

fn assumed_loads(slabs: &[Slab]) -> impl Iterator<Item = Diagnostic> {
    let assumed = |load: fn(&Slab) -> &Sourced<Stress>| {
        let chosen: Vec<&Slab> = slabs.iter().filter(|slab| load(slab).source == Source::Default).collect();
        chosen.first().map(|first| (load(first).value.kn_m2(), naming(&chosen, slabs)))
    };
    let finishes = assumed(|slab| &slab.loads.finishes);
    let live = assumed(|slab| &slab.loads.live);
    let finishes = finishes.map(|(load, slabs)| warning!("finishes-assumed", load = load, slabs = slabs));
    finishes.into_iter().chain(live.map(|(load, slabs)| warning!("live-load-assumed", load = load, slabs = slabs)))
}

/// `[loads]` yields to the drawing, which would surprise an engineer who had just raised it.
fn outranked_loads(table: &LoadsTable, slabs: &[Slab]) -> impl Iterator<Item = Diagnostic> {
    let outranked = |key: &str, given: Option<f64>, load: fn(&Slab) -> &Sourced<Stress>| {
        let given = given?;
        let is_lighter = |load: &Sourced<Stress>| {
            matches!(load.source, Source::Drawing(_) | Source::Architecture(_)) && load.value < kn_m2(given - 0.01)
        };
        let chosen: Vec<&Slab> = slabs.iter().filter(|slab| is_lighter(load(slab))).collect();
        (!chosen.is_empty())
            .then(|| warning!("load-outranked", key = key, load = given, slabs = naming(&chosen, slabs)))
    };
    let finishes = outranked("finishes", table.finishes, |slab| &slab.loads.finishes);
    finishes.into_iter().chain(outranked("live", table.live, |slab| &slab.loads.live))
}
