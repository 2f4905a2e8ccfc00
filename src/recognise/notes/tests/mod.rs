mod free_notes;
mod tables;
mod walls;

use proptest::prelude::*;

use crate::cad::{Curve, CurveKind, Pen, Sketch, Text};
use crate::diagnostic::{Diagnostic, Severity};
use crate::geometry::{Point, Region, Segment, point};
use crate::model::{Beam, Floor, Slab};
use crate::project::FloorEntry;
use crate::testing::seeded;
use crate::units::*;
use crate::wording::Wording;

const LETTER: f64 = 10.0;
const PITCH: f64 = 18.0;
const CM_PER_UNIT: f64 = 50.0;

/// Three slabs of 4 × 4 m in a row on one beam, and what is written about them.
struct Sheet {
    sketch: Sketch,
    entry: FloorEntry,
    floor: Floor,
}

struct Read {
    floor: Floor,
    findings: Vec<Diagnostic>,
}

impl Sheet {
    fn new() -> Self {
        let slab = |index: u8| {
            let corner = point(420.0 * f64::from(index), 0.0);
            Slab::solid(&format!("L{}", index + 1), Region::rectangle(corner, corner + point(400.0, 400.0)), cm(12.0))
        };
        let beam = Beam::straight("V1", Segment::new(point(0.0, -10.0), point(1240.0, -10.0)), cm(20.0), cm(40.0));
        let name = "FÔRMA DA COBERTURA".to_owned();
        let floor = Floor { name, slabs: (0..3).map(slab).collect(), beams: vec![beam], ..Floor::default() };
        Self {
            sketch: Sketch { pens: vec![Pen::default()], ..Sketch::default() },
            entry: toml::from_str("drawing = 'a.dxf'").unwrap(),
            floor,
        }
    }

    /// Starting at `start`, in cm.
    fn turned_text(mut self, words: &str, start: [f64; 2], angle: f64) -> Self {
        let width = 0.75 * LETTER * words.chars().count() as f64;
        let centre = (Point::from(start) + Point::polar(angle) * (width / 2.0)) / CM_PER_UNIT;
        let (height, width) = (LETTER / CM_PER_UNIT, width / CM_PER_UNIT);
        self.sketch.texts.push(Text { words: words.to_owned(), centre, height, width, angle, pen: 0 });
        self
    }

    fn text(self, words: &str, start: [f64; 2]) -> Self {
        self.turned_text(words, start, 0.0)
    }

    /// Rows downwards from `corner`, with `|` between cells.
    fn table(mut self, [x, y]: [f64; 2], rows: &[&str]) -> Self {
        for (row, cells) in rows.iter().enumerate() {
            for (column, cell) in cells.split('|').enumerate().filter(|(_, cell)| !cell.is_empty()) {
                self = self.text(cell, [x + 170.0 * column as f64, y - PITCH * row as f64]);
            }
        }
        self
    }

    fn beside(self, rows: &[&str]) -> Self {
        self.table([1600.0, 400.0], rows)
    }

    fn line(mut self, ends: [[f64; 2]; 2]) -> Self {
        let points = ends.map(|end| Point::from(end) / CM_PER_UNIT).to_vec();
        self.sketch.curves.push(Curve { points, closed: false, kind: CurveKind::Straight, pen: 0 });
        self
    }

    fn read(mut self) -> Read {
        let window = self.floor.bounds().grown(100.0);
        let findings = super::apply(&self.sketch, CM_PER_UNIT, window, &self.entry, &mut self.floor);
        for finding in &findings {
            let said = [finding.message(), finding.fix()].map(|phrase| Wording::english().say(&phrase)).concat();
            assert!(!said.contains('{'), "{said}");
        }
        Read { floor: self.floor, findings }
    }
}

fn notes(rows: &[&str]) -> Read {
    Sheet::new().beside(rows).read()
}

fn tidy(value: f64) -> f64 {
    (value * 1e6).round() / 1e6
}

impl Read {
    fn warnings(&self) -> Vec<&str> {
        self.findings
            .iter()
            .filter(|finding| finding.severity == Severity::Warning)
            .map(|finding| finding.code)
            .collect()
    }

    fn each(&self, value: impl Fn(&Slab) -> f64) -> Vec<f64> {
        self.floor.slabs.iter().map(value).map(tidy).collect()
    }

    fn live(&self) -> Vec<f64> {
        self.each(|slab| slab.loads.live.value.kn_m2())
    }

    fn finishes(&self) -> Vec<f64> {
        self.each(|slab| slab.loads.finishes.value.kn_m2())
    }
}

const FRAGMENTS: &str = "Nome|L1|L2 a L4000|V1|Tipo|Altura|Acidental|Peso próprio|fck|=|C30|(kgf/m²)|kN/m|2|1.500|-3|0|\
    1e999|99999999999999999999 tf/m2|cobrimento|lajes|2,5 cm|ç²|para|(|;|CAA|IV|Treliçada|8+4|EPS|Blocos de enchimento|\
    parede 5 kN/m|sobrecarga|B8/30/125|h=|....";

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn no_jumble_of_words_gives_an_implausible_floor(
        cells in prop::collection::vec(prop::collection::vec(prop::sample::select(Vec::from_iter(FRAGMENTS.split('|'))), 1..4), 20),
        x in prop::sample::select(vec![50.0, 1600.0]),
    ) {
        let cells: Vec<String> = cells.iter().map(|words| words.join(" ")).collect();
        let rows: Vec<String> = cells.chunks(4).map(|row| row.join("|")).collect();
        let read = Sheet::new().table([x, 300.0], &Vec::from_iter(rows.iter().map(String::as_str))).read();
        prop_assert!((20.0..=90.0).contains(&read.floor.materials.fck.value.mpa()));
        prop_assert!((1.0..=7.5).contains(&read.floor.materials.slab_cover.value.cm()));
        prop_assert!(read.live().iter().chain(&read.finishes()).all(|load| (0.0..=200.0).contains(load)));
    }
}
