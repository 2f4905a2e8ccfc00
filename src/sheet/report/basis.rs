//! What the calculation rests on: the verdict, the assumptions, the method, materials and loads.

use super::{Chapter, checks};
use crate::check::Check;
use crate::diagnostic::{Diagnostic, Severity};
use crate::lot::Lot;
use crate::model::{Slab, Source, Sourced};
use crate::nbr::{self, Actions};
use crate::outcome::Outcome;
use crate::project::{BeamSupports, Method, SharedEdges, Spans};
use crate::sheet::flow::Flow;
use crate::sheet::font::bold;
use crate::sheet::steel::diameter;
use crate::sheet::table::Row;
use crate::sheet::{layer, notes};
use crate::units::*;
use crate::wording::{Phrase, Wording, fixed, phrase};

pub fn verdict(flow: &mut Flow, outcome: &Outcome) {
    let words = &outcome.wording;
    let count = |of: fn(Lot) -> usize| outcome.lots().map(of).sum::<usize>();
    let (checks, failed) = (count(|lot| lot.checks().count()), count(|lot| lot.failed_checks().count()));
    let (pen, verdict) = match outcome.passes() {
        true => (&layer::TEXT, phrase!("report.all-pass", checks = checks)),
        false => (
            &layer::ALERT,
            phrase!("report.not-all", checks = checks, failed = failed, omitted = count(|lot| lot.omissions().count())),
        ),
    };
    flow.heading(0, &words.say(&phrase!("report.verdict")));
    flow.lines(pen, bold(2.8), &words.say(&verdict), 0.0);
    flow.paragraph(&words.say(&phrase!(
        "report.steel",
        mass = fixed(outcome.steel_mass().kg(), 0),
        edition = nbr::EDITION
    )));
    notes::wind(outcome).iter().for_each(|wind| flow.paragraph(&words.say(wind)));
    for lot in outcome.lots() {
        let pending = notes::pending(lot, words, |_| true);
        if !pending.is_empty() {
            flow.alert(&words.say(&phrase!("report.pending", floor = lot.name(words))), &pending);
        }
    }
    for lot in outcome.lots() {
        listed(flow, phrase!("report.assumptions", floor = lot.name(words)), lot, Severity::Warning, words);
    }
}

/// Findings of one kind stand together, with one fix where it is the same.
fn listed(flow: &mut Flow, title: Phrase, lot: Lot, severity: Severity, words: &Wording) {
    let mut findings: Vec<&Diagnostic> =
        lot.diagnostics().iter().filter(|finding| finding.severity == severity).collect();
    findings.sort_by_key(|finding| finding.code);
    if !findings.is_empty() {
        flow.heading(1, &words.say(&title));
    }
    let said: Vec<[String; 2]> =
        findings.iter().map(|finding| [finding.message(), finding.fix()].map(|phrase| words.say(&phrase))).collect();
    for alike in said.chunk_by(|one, next| one[1] == next[1]) {
        alike.iter().for_each(|[message, _]| flow.item("•", message));
        flow.lines(&layer::ASIDE, flow.body, &format!("→ {}", alike[0][1]), 4.0);
        flow.gap(1.0);
    }
}

pub fn method(flow: &mut Flow, outcome: &Outcome) {
    let settings = &outcome.analysis;
    let spans =
        if settings.spans == Spans::Axes { phrase!("report.between-axes") } else { phrase!("report.effective") };
    let edges =
        if settings.shared_edges == SharedEdges::Larger { phrase!("report.larger") } else { phrase!("report.mean") };
    let supports = if settings.beam_supports == BeamSupports::Pinned {
        phrase!("report.pinned")
    } else {
        phrase!("report.framed")
    };
    flow.heading(0, &outcome.wording.say(&phrase!("report.method")));
    let kept = settings.redistribution.unwrap_or(1.0);
    let [slabs, moments, beams] = match settings.method {
        Method::Panels => [
            phrase!("report.slab-method", spans = spans, edges = edges),
            phrase!("report.slab-moments"),
            phrase!("report.beam-method", supports = supports, kept = kept),
        ],
        Method::Floor => {
            let section = if settings.eccentric_beams { phrase!("whole.eccentric") } else { phrase!("whole.centred") };
            let torsion = 100.0 * settings.torsion();
            [
                phrase!("whole.model"),
                phrase!("whole.moments"),
                phrase!("whole.beams", section = section, torsion = torsion, supports = supports, kept = kept),
            ]
        }
    };
    for paragraph in [
        phrase!("report.factors", concrete = nbr::GAMMA_C, steel = nbr::GAMMA_S, loads = nbr::GAMMA_F),
        slabs,
        moments,
        phrase!("report.rib-method"),
        beams,
        criteria(outcome),
        phrase!("report.reading"),
        if outcome.building.is_some() { phrase!("stability.scope") } else { phrase!("report.scope") },
    ] {
        flow.paragraph(&outcome.wording.say(&paragraph));
    }
}

fn criteria(outcome: &Outcome) -> Phrase {
    let (criteria, words) = (&outcome.criteria, &outcome.wording);
    let sizes = |bars: &[nbr::Rebar]| bars.iter().map(|&bar| diameter(bar, words)).collect::<Vec<_>>().join("; ");
    let truss = criteria.beams.truss();
    phrase!(
        "report.criteria",
        slabs = sizes(&criteria.slab_diameters),
        beams = sizes(&criteria.beams.diameters),
        stirrups = sizes(&criteria.beams.stirrup_diameters),
        model = if truss == nbr::Truss::ModelOne { "I" } else { "II" },
        angle = truss.angle().to_degrees(),
    )
}

pub fn floor(flow: &mut Flow, chapter: &Chapter) {
    let (designed, words) = (chapter.designed, chapter.words);
    flow.heading(0, &notes::floor_name(designed, words));
    flow.heading(1, &chapter.say(phrase!("report.materials")));
    materials(flow, chapter);
    let own = chapter.checks_of(&designed.floor.name).iter().copied().filter(|check| !is_balance(check));
    checks::table(flow, chapter, &designed.floor.name, &own.collect::<Vec<_>>());
    flow.heading(1, &chapter.say(phrase!("report.loads")));
    loads(flow, chapter);
    listed(flow, phrase!("report.decisions"), designed.into(), Severity::Note, words);
}

/// The floor's balance is printed under the loads that it adds up.
fn is_balance(check: &Check) -> bool {
    check.name.key == "check.frame.balance"
}

fn materials(flow: &mut Flow, chapter: &Chapter) {
    let floor = &chapter.designed.floor;
    let (materials, concrete) = (&floor.materials, floor.materials.concrete());
    let row = |name: String, value: String, source: &Source| Row::new([name, value, chapter.say(source.phrase())]);
    let stress = |name: &str, value: Stress, source: &Source| {
        row(
            name.to_owned(),
            format!("{} MPa", chapter.words.short(value.mpa(), if value < mpa(100.0) { 2 } else { 0 })),
            source,
        )
    };
    let cover = |name: Phrase, cover: &Sourced<Length>| {
        row(chapter.say(name), format!("{} cm", chapter.words.short(cover.value.cm(), 1)), &cover.source)
    };
    let shares = format!("{}; {}", chapter.number(floor.occupancy.psi1()), chapter.number(floor.occupancy.psi2()));
    let rows = [
        row(
            chapter.say(phrase!("report.exposure")),
            materials.exposure.value.name().to_owned(),
            &materials.exposure.source,
        ),
        stress("fck", concrete.fck, &materials.fck.source),
        stress("fcd", concrete.fcd(), &Source::Computed),
        stress("fctm", concrete.fctm(), &Source::Computed),
        stress("Ecs", concrete.ecs(), &Source::Computed),
        stress("fyd, CA-50", nbr::Steel::Ca50.fyd(), &Source::Computed),
        stress("fyd, CA-60", nbr::Steel::Ca60.fyd(), &Source::Computed),
        cover(phrase!("report.slab-cover"), &materials.slab_cover),
        cover(phrase!("report.top-cover"), &materials.slab_top_cover),
        cover(phrase!("report.beam-cover"), &materials.beam_cover),
        row("ψ1; ψ2".to_owned(), shares, &Source::Computed),
    ];
    flow.table(chapter.table(
        [(phrase!("report.item"), -3.0), (phrase!("report.value"), 1.3), (phrase!("report.source"), -5.0)],
        rows,
    ));
    flow.paragraph(&chapter.say(phrase!("report.creep", months = materials.loading_age_months)));
}

/// Members that have the same load from the same source share a row.
fn loads(flow: &mut Flow, chapter: &Chapter) {
    let floor = &chapter.designed.floor;
    let parts = floor.beams.iter().flat_map(|beam| {
        beam.line_loads.iter().map(|part| {
            let (Actions { dead, live }, [from, to]) =
                (part.load.map(LineLoad::kn_m), part.stretch.map(|at| fixed(at.cm(), 0)));
            (
                &beam.name,
                phrase!("architecture.beam-stretch", dead = dead, live = live, from = from, to = to),
                part.source.clone(),
            )
        })
    });
    let walls = floor
        .beams
        .iter()
        .filter(|beam| beam.line_loads.is_empty() || beam.wall_load.value > LineLoad::ZERO)
        .map(|beam| {
            (&beam.name, phrase!("report.beam-wall", load = beam.wall_load.value.kn_m()), beam.wall_load.source.clone())
        });
    let all = floor
        .slabs
        .iter()
        .flat_map(|slab| slab_loads(slab).into_iter().map(|(load, source)| (&slab.name, load, source)));
    let mut grouped: std::collections::BTreeMap<[String; 2], Vec<&str>> = Default::default();
    for (member, load, source) in all.chain(walls).chain(parts) {
        grouped.entry([chapter.say(load), chapter.say(source.phrase())]).or_default().push(member);
    }
    let rows = grouped.into_iter().map(|([load, source], members)| Row::new([load, members.join(", "), source]));
    flow.table(
        chapter.table(
            [(phrase!("report.load"), -1.2), (phrase!("report.on"), -1.2), (phrase!("report.source"), -1.0)],
            rows,
        ),
    );
}

pub fn slab_loads(slab: &Slab) -> Vec<(Phrase, Source)> {
    let (loads, own) = (&slab.loads, slab.self_weight());
    let uniform = [
        (phrase!("report.own-weight", load = own.value.kn_m2()), own.source),
        (phrase!("report.finishes", load = loads.finishes.value.kn_m2()), loads.finishes.source.clone()),
        (phrase!("report.live", load = loads.live.value.kn_m2()), loads.live.source.clone()),
    ];
    uniform.into_iter().chain(local_loads(slab)).collect()
}

/// Line, point and tip loads.
pub fn local_loads(slab: &Slab) -> Vec<(Phrase, Source)> {
    let (loads, mut all) = (&slab.loads, Vec::new());
    for wall in &loads.lines {
        let (Actions { dead, live }, length) = (wall.load.map(LineLoad::kn_m), fixed(wall.line.length(), 0));
        all.push((phrase!("report.line-load", dead = dead, live = live, length = length), wall.source.clone()));
    }
    for point in &loads.points {
        all.push((
            phrase!("report.point-load", dead = point.load.dead.kn(), live = point.load.live.kn()),
            point.source.clone(),
        ));
    }
    all.extend(loads.tip.map(|tip| {
        (
            phrase!(
                "report.tip-load",
                dead = tip.load.dead.kn_m(),
                live = tip.load.live.kn_m(),
                moment = tip.moment.knm_m()
            ),
            loads.tip_source.clone(),
        )
    }));
    all
}

pub fn column_loads(flow: &mut Flow, chapter: &Chapter) {
    let (floor, frame) = (&chapter.designed.floor, &chapter.designed.frame);
    let names = floor.columns.iter().map(|column| &column.name).chain(floor.walls.iter().map(|wall| &wall.name));
    let loads = || frame.column_loads.iter().chain(&frame.wall_loads).copied();
    let row = |name: String, load: Actions<Force>| {
        Row::new(
            std::iter::once(name)
                .chain([load.dead, load.live, load.total()].map(|force| chapter.words.number(force.kn(), 1))),
        )
    };
    let total =
        row(chapter.say(phrase!("steel.total")), loads().fold(Actions::default(), |sum, load| sum + load)).bold();
    let rows = names.zip(loads()).map(|(name, load)| row(name.clone(), load)).chain([total]);
    flow.heading(1, &chapter.say(phrase!("report.column-loads")));
    let headings = [
        (phrase!("report.support"), -1.0),
        (phrase!("report.dead"), 1.0),
        (phrase!("report.variable"), 1.0),
        (phrase!("report.both"), 1.0),
    ];
    flow.table(chapter.table(headings, rows));
    let balance = chapter.checks_of(&floor.name).iter().copied().filter(|check| is_balance(check));
    checks::table(flow, chapter, &floor.name, &balance.collect::<Vec<_>>());
}
