//! One beam: its loads and reactions, its envelopes, its bars and its checks.

use super::{Chapter, checks, diagram};
use crate::analysis::BeamForces;
use crate::design::{Purpose, Side};
use crate::detail::DetailedBeam;
use crate::nbr::Actions;
use crate::sheet::flow::Flow;
use crate::sheet::table::Row;
use crate::units::*;
use crate::wording::{Phrase, fixed, phrase};

pub fn section(flow: &mut Flow, chapter: &Chapter, index: usize) {
    let (beam, detailed) = (&chapter.designed.floor.beams[index], chapter.designed.beams[index].as_ref());
    if let Some((twin, forces)) = twin(chapter, index).zip(chapter.designed.frame.beams[index].as_ref()) {
        flow.need(70.0);
        flow.heading(2, &beam.name);
        flow.paragraph(&chapter.say(phrase!("report.same-beam", beam = twin)));
        return loads(flow, chapter, forces);
    }
    flow.need(110.0);
    flow.heading(2, &beam.name);
    if let Some(forces) = &chapter.designed.frame.beams[index] {
        if let Some(detailed) = detailed {
            flow.paragraph(&chapter.say(phrase!("report.beam", bays = bays(detailed))));
            diagram::envelopes(forces, &detailed.steel, chapter.words)
                .into_iter()
                .for_each(|figure| flow.figure(figure));
        }
        loads(flow, chapter, forces);
    }
    if let Some(detailed) = detailed {
        flow.paragraph(&chapter.say(phrase!("report.beam-bars", bars = bars(detailed))));
        flow.paragraph(&chapter.say(phrase!("report.beam-stirrups", zones = stirrups(detailed))));
    }
    chapter.findings(flow, &beam.name);
}

/// The name of an earlier beam with the same bars and the same checks. The same bars may carry other forces.
fn twin<'a>(chapter: &Chapter<'a>, index: usize) -> Option<&'a str> {
    let (designed, beams) = (chapter.designed, &chapter.designed.floor.beams);
    let [own, first] = [index, designed.beams[index].as_ref()?.same_as?].map(|beam| beams[beam].name.as_str());
    checks::are_alike(chapter.checks_of(own), chapter.checks_of(first)).then_some(first)
}

fn stirrups(detailed: &DetailedBeam) -> Vec<Phrase> {
    let zones = detailed.steel.stirrups.iter().zip(&detailed.stirrups).map(|(zone, loops)| {
        let marks: Vec<String> = loops.iter().map(|marked| format!("N{}", marked.mark)).collect();
        let [from, to] = zone.stretch.map(|end| fixed(end.cm(), 0));
        let set = phrase!(
            "report.zone",
            count = zone.count,
            marks = marks.join(" + "),
            diameter = zone.rebar.diameter_mm(),
            spacing = zone.spacing.cm(),
            from = from,
            to = to
        );
        match &zone.hangs {
            Some(carried) => phrase!("report.hangers", zone = set, carried = carried),
            None => set,
        }
    });
    zones.collect()
}

pub fn bays(detailed: &DetailedBeam) -> Vec<Phrase> {
    let bay = |bay: &crate::design::Bay| {
        phrase!(
            "report.bay",
            span = fixed(bay.length().cm(), 0),
            width = bay.section.web.cm(),
            height = bay.section.height.cm()
        )
    };
    detailed.steel.bays.iter().map(bay).collect()
}

fn bars(detailed: &DetailedBeam) -> Vec<Phrase> {
    let main = detailed.steel.groups.iter().zip(&detailed.groups).map(|(group, marked)| {
        let place = match (group.purpose, group.side) {
            (Purpose::Skin, _) => phrase!("report.at-sides"),
            (Purpose::Hairpin, _) => phrase!("report.as-hairpin"),
            (_, Side::Top) => phrase!("report.at-top"),
            (_, Side::Bottom) => phrase!("report.at-bottom"),
        };
        let [from, to] = group.stretch.map(|end| fixed(end.cm(), 0));
        phrase!(
            "report.group",
            count = group.places.len(),
            mark = marked.mark,
            diameter = group.rebar.diameter_mm(),
            place = place,
            from = from,
            to = to
        )
    });
    main.collect()
}

pub struct LoadLine {
    pub name: Phrase,
    /// In cm along the beam.
    pub place: String,
    pub load: Actions<f64>,
    pub unit: &'static str,
    pub is_reaction: bool,
}

/// The loads, then the reactions that balance them.
pub fn load_lines(forces: &BeamForces) -> impl Iterator<Item = LoadLine> {
    let line = |name: Phrase, [from, to]: [Length; 2], total: Actions<Force>| {
        let (place, spread, unit) = match to - from > cm(1.0) {
            true => (format!("{:.0} – {:.0}", from.cm(), to.cm()), (to - from).metres(), "kN/m"),
            false => (format!("{:.0}", from.cm()), 1.0, "kN"),
        };
        LoadLine { name, place, load: total.map(|force| force.kn() / spread), unit, is_reaction: false }
    };
    let loads = forces.loads.iter().map(move |load| line(load.origin.clone(), load.stretch, load.total));
    loads.chain(forces.supports.iter().map(move |on| {
        let name = if on.framed {
            phrase!("report.framed-reaction", support = &on.name)
        } else {
            phrase!("report.pinned-reaction", support = &on.name)
        };
        LoadLine { is_reaction: true, ..line(name, [on.at; 2], on.reaction) }
    }))
}

fn loads(flow: &mut Flow, chapter: &Chapter, forces: &BeamForces) {
    let rows = load_lines(forces).map(|LoadLine { name, place, load, unit, is_reaction }| {
        let [dead, live] = [load.dead, load.live].map(|value| format!("{} {unit}", chapter.number(value)));
        let row = Row::new([chapter.say(name), place, dead, live]);
        if is_reaction { row.bold() } else { row }
    });
    let headings = [
        (phrase!("report.load"), -2.5),
        (phrase!("report.place"), 1.0),
        (phrase!("report.g"), 1.0),
        (phrase!("report.q"), 1.0),
    ];
    flow.table(chapter.table(headings, rows));
}
