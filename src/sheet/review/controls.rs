//! What the live page offers to change, as keys of the project file.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use super::data::{Control, Key, Number, Text};
use super::scribe::Scribe;
use super::supports::Outline;
use crate::analysis::{BeamForces, Panel, Stability};
use crate::design::FootingSteel;
use crate::geometry::{Point, Region};
use crate::model::{Beam, Column, Floor, Materials, Restraint, Slab, SlabKind};
use crate::outcome::{DesignedFloor, Original};
use crate::project::setting;
use crate::sheet::report::restraint_name;
use crate::wording::{Phrase, phrase};

pub struct Editor<'a> {
    /// The project file as it stands.
    pub settings: &'a toml::Table,
    pub floor: usize,
    pub scribe: &'a Scribe<'a>,
}

fn key(steps: &[&str]) -> Key {
    steps.iter().map(|&step| step.to_owned()).collect()
}

fn as_it_is(words: &str) -> (String, Text) {
    (words.to_owned(), words.into())
}

fn number(value: f64) -> Value {
    json!(Number::rounded(value, 3))
}

/// Anticlockwise from the drawing's x, and the same for the opposite way.
fn bearing(direction: Point) -> f64 {
    Number::rounded(direction.angle().to_degrees(), 3).0.rem_euclid(180.0)
}

impl Editor<'_> {
    /// The key of something in this floor's entry.
    fn own(&self, steps: &[&str]) -> Key {
        key(&[&["floor", &self.floor.to_string()], steps].concat())
    }

    fn is_set(&self, key: &Key) -> bool {
        setting(self.settings, key).is_some()
    }

    fn field(&self, label: Phrase, key: Key, value: Value, unit: &'static str) -> Control {
        self.field_with(label, key, value, unit, Vec::new())
    }

    fn field_with(
        &self,
        label: Phrase,
        key: Key,
        value: Value,
        unit: &'static str,
        with: Vec<(Key, Value)>,
    ) -> Control {
        let (label, own) = (self.scribe.say(&label), self.is_set(&key));
        Control::Field { label, key, value, unit, choices: Vec::new(), own, with }
    }

    fn choice(
        &self,
        label: Phrase,
        key: Key,
        value: &str,
        choices: impl IntoIterator<Item = (String, Text)>,
    ) -> Control {
        let (label, own, choices) = (self.scribe.say(&label), self.is_set(&key), choices.into_iter().collect());
        Control::Field { label, key, value: value.into(), unit: "", choices, own, with: Vec::new() }
    }

    fn named<const N: usize>(&self, choices: [(&str, Phrase); N]) -> [(String, Text); N] {
        choices.map(|(value, name)| (value.to_owned(), self.scribe.say(&name)))
    }

    fn action(&self, label: Phrase, changes: Vec<(Key, Value)>) -> Control {
        Control::Action { label: self.scribe.say(&label), changes }
    }

    /// A key outside the floors' entries, showing `value` or else what the file has.
    fn general(&self, label: Phrase, steps: &[&str], value: Option<f64>, unit: &'static str) -> Control {
        let value = value.map_or_else(|| json!(setting(self.settings, &key(steps))), number);
        self.field(label, key(steps), value, unit)
    }

    /// `kind` is the table that holds the member's entry.
    pub fn removal(&self, label: Phrase, kind: &str, name: &str) -> Control {
        let own = |steps: &[&str]| self.own(&[&[kind, name], steps].concat());
        // A member that its entry places goes with its entry.
        let is_added = ["at", "outline", "axis"].iter().any(|place| self.is_set(&own(&[place])));
        self.action(label, vec![if is_added { (own(&[]), Value::Null) } else { (own(&["remove"]), true.into()) }])
    }

    fn restoral(&self, kind: &str, name: &str) -> Control {
        self.action(phrase!("review.edit.restore", name = name), vec![(self.own(&[kind, name, "remove"]), Value::Null)])
    }

    /// The plan, what holds for every floor, and the members that are left out.
    pub fn floor(&self, designed: &DesignedFloor, original: Option<&Original>) -> Vec<Control> {
        let view = original.filter(|original| !original.other_titles.is_empty()).map(|original| {
            let titles: BTreeSet<&String> = original.title.iter().chain(&original.other_titles).collect();
            let (shown, titles) = (original.title.as_deref().unwrap_or_default(), titles.into_iter());
            self.choice(phrase!("review.edit.view"), self.own(&["view"]), shown, titles.map(|title| as_it_is(title)))
        });
        let methods = self.named([("panels", phrase!("review.edit.panels")), ("floor", phrase!("review.edit.whole"))]);
        let method = key(&["analysis", "method"]);
        let chosen = setting(self.settings, &method).and_then(toml::Value::as_str).unwrap_or("panels").to_lowercase();
        let Materials { fck, exposure, slab_cover, beam_cover, .. } = &designed.floor.materials;
        let classes = ["I", "II", "III", "IV"].map(as_it_is);
        let for_all = [
            self.choice(phrase!("report.method"), method, &chosen, methods),
            self.general(phrase!("review.edit.fck"), &["concrete", "fck"], Some(fck.value.mpa()), "MPa"),
            self.choice(phrase!("report.exposure"), key(&["concrete", "exposure"]), exposure.value.name(), classes),
            self.general(
                phrase!("review.edit.slab-cover"),
                &["concrete", "slab_cover"],
                Some(slab_cover.value.cm()),
                "cm",
            ),
            self.general(phrase!("report.beam-cover"), &["concrete", "beam_cover"], Some(beam_cover.value.cm()), "cm"),
            self.general(phrase!("review.edit.all-finishes"), &["loads", "finishes"], None, "kN/m²"),
            self.general(phrase!("review.edit.all-live"), &["loads", "live"], None, "kN/m²"),
            self.general(phrase!("review.edit.all-walls"), &["loads", "walls_on_beams"], None, "kN/m"),
        ];
        let removed = ["slab", "beam", "wall", "column"].into_iter().flat_map(|kind| {
            let entries =
                setting(self.settings, &self.own(&[kind])).and_then(toml::Value::as_table).into_iter().flatten();
            let is_removed = |entry: &toml::Value| entry.get("remove").and_then(toml::Value::as_bool) == Some(true);
            entries.filter(move |(_, entry)| is_removed(entry)).map(move |(name, _)| self.restoral(kind, name))
        });
        view.into_iter().chain(for_all).chain(removed).collect()
    }

    pub fn building(&self, stability: &Stability) -> Vec<Control> {
        let wind = stability.wind.map(|[wind, _]| wind);
        let terrain = wind.map(|wind| {
            let categories = ["I", "II", "III", "IV", "V"].map(as_it_is);
            self.choice(phrase!("review.edit.category"), key(&["wind", "category"]), wind.terrain.name(), categories)
        });
        let drags =
            stability.wind.into_iter().flatten().zip([("x", "drag"), ("y", "drag_y")]).map(|(wind, (axis, name))| {
                self.general(phrase!("review.edit.drag", axis = axis), &["wind", name], Some(wind.drag), "")
            });
        let speed = self.general(phrase!("review.edit.speed"), &["wind", "v0"], None, "m/s");
        let soil = self.general(phrase!("review.edit.soil"), &["soil", "pressure"], None, "MPa");
        [speed].into_iter().chain(terrain).chain(drags).chain([soil]).collect()
    }

    pub fn footing(&self, column: &str, steel: &FootingSteel) -> Vec<Control> {
        let own = |name: &str| key(&["soil", "footing", column, name]);
        let sides = json!(steel.pad.size.map(|side| Number::rounded(side.cm(), 1)));
        vec![
            self.field(phrase!("review.edit.pad-sides"), own("size"), sides, "cm"),
            self.field(phrase!("review.edit.height"), own("height"), number(steel.pad.height.cm()), "cm"),
            self.field(phrase!("review.edit.soil"), own("pressure"), number(steel.allowable.mpa()), "MPa"),
        ]
    }

    pub fn slab(&self, slab: &Slab, panel: &Panel, restraints: &[Option<Restraint>]) -> Vec<Control> {
        let own = |steps: &[&str]| self.own(&[&["slab", &slab.name], steps].concat());
        let kind = match slab.kind {
            SlabKind::Solid => "solid",
            SlabKind::Ribbed(_) => "ribbed",
            SlabKind::Stair => "stair",
        };
        let kinds = self.named([
            ("solid", phrase!("review.edit.solid")),
            ("ribbed", phrase!("review.edit.ribbed")),
            ("stair", phrase!("review.edit.stair")),
        ]);
        let loads = &slab.loads;
        let mut controls = vec![
            self.field(phrase!("review.edit.thickness"), own(&["thickness"]), number(slab.thickness.cm()), "cm"),
            self.choice(phrase!("review.edit.kind"), own(&["kind"]), kind, kinds),
            self.field(
                phrase!("review.edit.finishes"),
                own(&["finishes"]),
                number(loads.finishes.value.kn_m2()),
                "kN/m²",
            ),
            self.field(phrase!("review.edit.live"), own(&["live"]), number(loads.live.value.kn_m2()), "kN/m²"),
        ];
        controls.extend(self.edges(slab, panel, restraints));
        if let Some(ribs) = slab.ribs() {
            let way = ribs.direction.unwrap_or(panel.directions[0]);
            controls.push(self.field(phrase!("review.edit.direction"), own(&["direction"]), number(bearing(way)), "°"));
            controls.push(
                self.action(phrase!("review.edit.turn"), vec![(own(&["direction"]), number(bearing(way.left())))]),
            );
        }
        controls.push(self.removal(phrase!("review.edit.remove"), "slab", &slab.name));
        controls
    }

    /// One for each support, since a restraint is set by its support's name.
    fn edges(&self, slab: &Slab, panel: &Panel, restraints: &[Option<Restraint>]) -> Vec<Control> {
        let word = |restraint: Restraint| json!(restraint).as_str().unwrap_or_default().to_owned();
        let choices = [Restraint::Fixed, Restraint::Supported, Restraint::Both, Restraint::Free]
            .map(|restraint| (word(restraint), self.scribe.say(&restraint_name(restraint))));
        let held = || {
            panel
                .edges
                .iter()
                .zip(restraints)
                .filter_map(|(edge, held)| Some((edge.support.as_ref()?.name.as_str(), *held)))
        };
        let mut seen = BTreeSet::new();
        let control = |(support, restraint): (&str, Option<Restraint>)| {
            let is_alike = held().all(|(other, its)| other != support || its == restraint);
            let key = self.own(&["slab", &slab.name, "edges", support]);
            let shown = restraint.filter(|_| is_alike).map(word).unwrap_or_default();
            self.choice(phrase!("review.edit.edge", support = support), key, &shown, choices.clone())
        };
        held().filter(|(support, _)| seen.insert(*support)).map(control).collect()
    }

    /// `removed` is the slab that the project file takes out of it.
    pub fn void(&self, floor: &Floor, bay: &Region, removed: Option<&str>) -> Vec<Control> {
        if let Some(name) = removed {
            return vec![self.restoral("slab", name)];
        }
        let taken = floor.slabs.iter().map(|slab| &slab.name).chain(floor.removed_slabs.iter().map(|(name, _)| name));
        let last = taken.filter_map(|name| name.strip_prefix('L')?.parse::<u32>().ok()).max().unwrap_or(0);
        let name = format!("L{}", u64::from(last) + 1);
        let Point { x, y } = bay.inner_point();
        let change = (self.own(&["slab", &name, "at"]), json!([x, y].map(|along| Number::rounded(along, 0))));
        vec![self.action(phrase!("review.edit.fill", slab = name), vec![change])]
    }

    pub fn beam(&self, beam: &Beam, forces: Option<&BeamForces>) -> Vec<Control> {
        let own = |steps: &[&str]| self.own(&[&["beam", &beam.name], steps].concat());
        // Nothing is shown for a size that varies along the beam.
        let common =
            |sizes: Vec<f64>| if sizes.iter().all(|size| *size == sizes[0]) { number(sizes[0]) } else { Value::Null };
        let widths = common(beam.pieces.iter().map(|piece| piece.width.cm()).collect());
        let heights = common(beam.pieces.iter().map(|piece| piece.height.cm()).collect());
        let mut controls = vec![
            self.field(phrase!("review.edit.width"), own(&["width"]), widths, "cm"),
            self.field(phrase!("review.edit.height"), own(&["height"]), heights, "cm"),
            self.field(phrase!("review.edit.wall"), own(&["wall_load"]), number(beam.wall_load.value.kn_m()), "kN/m"),
        ];
        let joints = self.named([("pinned", phrase!("review.edit.pinned")), ("framed", phrase!("review.edit.framed"))]);
        let mut seen = BTreeSet::new();
        for support in forces.into_iter().flat_map(|forces| &forces.supports).filter(|on| seen.insert(&on.name)) {
            let (label, joint) = (phrase!("review.edit.joint", support = &support.name), usize::from(support.framed));
            controls.push(self.choice(label, own(&["supports", &support.name]), &joints[joint].0, joints.clone()));
        }
        controls.push(self.removal(phrase!("review.edit.leave-out"), "beam", &beam.name));
        controls
    }

    pub fn column(&self, column: &Column, outline: Outline) -> Vec<Control> {
        let own = |name: &str| self.own(&["column", &column.name, name]);
        let size = match outline {
            _ if self.is_set(&own("outline")) => None,
            Outline::Rectangle { sides, heading } => {
                // A size is laid square to the drawing unless an angle comes with it.
                let angle = Number::rounded(heading.angle().to_degrees(), 3);
                let turn = (angle.0 != 0.0 || self.is_set(&own("angle"))).then(|| (own("angle"), json!(angle)));
                let size = json!(sides.map(Number));
                Some(self.field_with(phrase!("review.edit.sides"), own("size"), size, "cm", turn.into_iter().collect()))
            }
            Outline::Circle { diameter } => {
                Some(self.field(phrase!("review.edit.diameter"), own("diameter"), number(diameter), "cm"))
            }
            Outline::Other { .. } => None,
        };
        size.into_iter().chain([self.removal(phrase!("review.edit.leave-out"), "column", &column.name)]).collect()
    }
}
