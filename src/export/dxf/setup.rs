//! Everything in a DXF file but its entities: header, tables, the two standard blocks and the dictionaries.

use std::collections::BTreeMap;

use super::tags::Tags;
use crate::geometry::{Bounds, point};
use crate::sheet::Layer;

/// Regular and bold, each with its font.
pub const STYLES: [(&str, &str); 2] = [("ARMADOR", "arial.ttf"), ("ARMADOR-NEGRITO", "arialbd.ttf")];
/// Keeps Arial, and the fonts that stand in for it, within the width that the page model measured.
pub const WIDTH_FACTOR: f64 = 0.9;
/// Centimetres in a unit, and its code in `$INSUNITS`.
const UNITS: [(f64, u64); 6] = [(2.54, 1), (30.48, 2), (0.1, 4), (1.0, 5), (100.0, 6), (10.0, 14)];

pub const MODEL_SPACE: u64 = 1;
const PAPER_SPACE: u64 = 2;
const ROOT: u64 = 3;
const GROUPS: u64 = 4;
const PLOT_STYLES: u64 = 5;
const NORMAL_STYLE: u64 = 6;
const FIRST_TABLE: u64 = 0x10;
/// Leaves room for more layers than there are.
pub const FIRST_ENTITY: u64 = 0x1000;

pub struct Setup {
    pub layers: BTreeMap<&'static str, &'static Layer>,
    pub extent: Bounds,
    /// Drawing units in a mm of paper.
    pub enlargement: f64,
    pub cm_per_unit: f64,
    pub next_handle: u64,
}

impl Setup {
    /// All that comes before the first entity.
    pub fn opening(&self, tags: &mut Tags) {
        self.header(tags);
        tags.section("CLASSES").end_section().section("TABLES");
        let mut tables = Tables { tags, table: 0, last: FIRST_TABLE };
        self.view(&mut tables);
        self.line_types(&mut tables);
        self.layers(&mut tables);
        tables.open("STYLE", 3);
        for (name, font) in [("Standard", "arial.ttf")].into_iter().chain(STYLES) {
            let style = tables.entry("STYLE", "AcDbTextStyleTableRecord", name);
            style
                .real(40, 0.0)
                .real(41, WIDTH_FACTOR)
                .real(50, 0.0)
                .whole(71, 0)
                .real(42, 2.5)
                .text(3, font)
                .text(4, "");
        }
        tables.standard();
        tags.end_section().section("BLOCKS");
        for (name, owner) in [("*Model_Space", MODEL_SPACE), ("*Paper_Space", PAPER_SPACE)] {
            let handle = NORMAL_STYLE + 2 * owner;
            tags.object("BLOCK", handle, owner).text(100, "AcDbEntity").text(8, "0").text(100, "AcDbBlockBegin");
            tags.text(2, name).whole(70, 0).spatial(10, point(0.0, 0.0)).text(3, name).text(1, "");
            tags.object("ENDBLK", handle + 1, owner).text(100, "AcDbEntity").text(8, "0").text(100, "AcDbBlockEnd");
        }
        tags.end_section().section("ENTITIES");
    }

    fn header(&self, tags: &mut Tags) {
        tags.section("HEADER").text(9, "$ACADVER").text(1, "AC1021").text(9, "$DWGCODEPAGE").text(3, "ANSI_1252");
        tags.text(9, "$EXTMIN").spatial(10, self.extent.min).text(9, "$EXTMAX").spatial(10, self.extent.max);
        tags.text(9, "$LTSCALE").real(40, self.enlargement).text(9, "$TEXTSIZE").real(40, 2.0 * self.enlargement);
        tags.text(9, "$TEXTSTYLE").text(7, STYLES[0].0).text(9, "$HANDSEED").handle(5, self.next_handle);
        tags.text(9, "$MEASUREMENT").whole(70, 1).text(9, "$LWDISPLAY").whole(290, 1);
        let unit = UNITS.iter().find(|(size, _)| *size == self.cm_per_unit).map_or(0, |(_, code)| *code);
        tags.text(9, "$INSUNITS").whole(70, unit).end_section();
    }

    fn view(&self, tables: &mut Tables) {
        const ASPECT: f64 = 1.6;
        let (size, origin) = (self.extent.size(), point(0.0, 0.0));
        tables.open("VPORT", 1);
        let view = tables.entry("VPORT", "AcDbViewportTableRecord", "*Active");
        view.flat(10, origin).flat(11, point(1.0, 1.0)).flat(12, self.extent.centre());
        view.flat(16, origin).real(36, 1.0).spatial(17, origin);
        view.real(40, 1.05 * size.y.max(size.x / ASPECT)).real(41, ASPECT).real(42, 50.0).whole(72, 1000);
    }

    fn line_types(&self, tables: &mut Tables) {
        let dashed = self.layers.values().filter_map(|layer| layer.dashes).map(|dashes| (dashes.name, dashes.pattern));
        let dashed: BTreeMap<&str, &[f64]> = dashed.collect();
        tables.open("LTYPE", 3 + dashed.len());
        for (name, pattern) in
            ["ByBlock", "ByLayer", "Continuous"].map(|name| (name, &[][..])).into_iter().chain(dashed)
        {
            let entry = tables.entry("LTYPE", "AcDbLinetypeTableRecord", name);
            entry.text(3, "").whole(72, 65).whole(73, pattern.len() as u64).real(40, pattern.iter().sum());
            for (length, sign) in pattern.iter().zip([1.0, -1.0].into_iter().cycle()) {
                entry.real(49, sign * length).whole(74, 0);
            }
        }
    }

    fn layers(&self, tables: &mut Tables) {
        tables.open("LAYER", 1 + self.layers.len());
        let own = self.layers.values().map(|layer| (layer.name, layer.ink.index, layer.dashes, layer.weight));
        for (name, colour, dashes, weight) in [("0", 7, None, 0.25)].into_iter().chain(own) {
            let entry = tables.entry("LAYER", "AcDbLayerTableRecord", name);
            entry.whole(62, colour.into()).text(6, dashes.map_or("Continuous", |dashes| dashes.name));
            entry.whole(370, (100.0 * weight).round() as u64).handle(390, NORMAL_STYLE);
        }
    }
}

/// All that comes after the last entity.
pub fn closing(tags: &mut Tags) {
    tags.end_section().section("OBJECTS");
    tags.object("DICTIONARY", ROOT, 0).text(100, "AcDbDictionary").whole(281, 1);
    tags.text(3, "ACAD_GROUP").handle(350, GROUPS).text(3, "ACAD_PLOTSTYLENAME").handle(350, PLOT_STYLES);
    tags.object("DICTIONARY", GROUPS, ROOT).text(100, "AcDbDictionary").whole(281, 1);
    tags.object("ACDBDICTIONARYWDFLT", PLOT_STYLES, ROOT).text(100, "AcDbDictionary").whole(281, 1);
    tags.text(3, "Normal").handle(350, NORMAL_STYLE).text(100, "AcDbDictionaryWithDefault").handle(340, NORMAL_STYLE);
    tags.object("ACDBPLACEHOLDER", NORMAL_STYLE, PLOT_STYLES).end_section().text(0, "EOF");
}

struct Tables<'a> {
    tags: &'a mut Tags,
    /// The handle of the open table; 0 before the first.
    table: u64,
    last: u64,
}

impl Tables<'_> {
    fn open(&mut self, name: &str, entries: usize) -> &mut Tags {
        if self.table != 0 {
            self.tags.text(0, "ENDTAB");
        }
        self.last += 1;
        self.table = self.last;
        self.tags.text(0, "TABLE").text(2, name).handle(5, self.table).handle(330, 0);
        self.tags.text(100, "AcDbSymbolTable").whole(70, entries as u64)
    }

    fn entry(&mut self, kind: &str, class: &str, name: &str) -> &mut Tags {
        self.last += 1;
        // A dimension style alone keeps its handle under another code.
        self.tags.text(0, kind).handle(if kind == "DIMSTYLE" { 105 } else { 5 }, self.last).handle(330, self.table);
        self.tags.text(100, "AcDbSymbolTableRecord").text(100, class).text(2, name).whole(70, 0)
    }

    /// The tables that AutoCAD requires and that are the same in every file. They come last.
    fn standard(mut self) {
        self.open("VIEW", 0);
        self.open("UCS", 0);
        self.open("APPID", 1);
        self.entry("APPID", "AcDbRegAppTableRecord", "ACAD");
        self.open("DIMSTYLE", 1).text(100, "AcDbDimStyleTable");
        self.entry("DIMSTYLE", "AcDbDimStyleTableRecord", "Standard");
        self.open("BLOCK_RECORD", 2);
        for (name, handle) in [("*Model_Space", MODEL_SPACE), ("*Paper_Space", PAPER_SPACE)] {
            self.tags.object("BLOCK_RECORD", handle, self.table).text(100, "AcDbSymbolTableRecord");
            self.tags.text(100, "AcDbBlockTableRecord").text(2, name);
        }
        self.tags.text(0, "ENDTAB");
    }
}
