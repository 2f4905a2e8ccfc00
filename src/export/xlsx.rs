//! `schedule.xlsx`: the bars, their totals and the quantities, with live formulas that already hold their results.

use std::collections::{BTreeMap, BTreeSet};

use rust_xlsxwriter::{DocProperties, ExcelDateTime, Format, FormatBorder, Formula, Workbook, Worksheet, XlsxError};

use crate::diagnostic::{Diagnostic, error};
use crate::nbr::{EDITION, Rebar};
use crate::outcome::Outcome;
use crate::sheet;
use crate::units::*;
use crate::wording::{Phrase, phrase};

/// A cell holds no more letters than this.
const LONGEST_TEXT: usize = 32_000;

/// Text is only ever written as text, so nothing that a user typed can become a formula.
enum Cell {
    Text(String),
    Number(f64),
    /// With its result.
    Formula(String, f64),
}

struct Sheet {
    name: Phrase,
    /// Heading, width in letters, and number format.
    columns: Vec<(Phrase, f64, &'static str)>,
    rows: Vec<Vec<Cell>>,
}

pub fn xlsx(outcome: &Outcome) -> Result<Vec<u8>, Diagnostic> {
    workbook(outcome).map_err(|cause| error!("workbook-failed", cause = cause.to_string()))
}

fn workbook(outcome: &Outcome) -> Result<Vec<u8>, XlsxError> {
    let mut book = Workbook::new();
    book.set_properties(&DocProperties::new().set_creation_datetime(&ExcelDateTime::from_ymd(2000, 1, 1)?));
    for sheet in [bars(outcome), totals(outcome), quantities(outcome), remarks(outcome)] {
        book.push_worksheet(worksheet(sheet, outcome)?);
    }
    book.save_to_buffer()
}

/// The first row says whether the design may be built, and the second has the headings.
fn worksheet(sheet: Sheet, outcome: &Outcome) -> Result<Worksheet, XlsxError> {
    let (words, mut page) = (&outcome.wording, Worksheet::new());
    page.set_name(words.say(&sheet.name))?.set_freeze_panes(2, 0)?.set_repeat_rows(1, 1)?;
    page.set_paper_size(9).set_landscape().set_print_fit_to_pages(1, 0).set_footer("&C&P / &N");
    let footer = words.say(&phrase!("page.footer", edition = EDITION));
    match outcome.passes() {
        true => page.write_string(0, 0, footer)?,
        false => {
            let warning = format!("{} {footer}", words.say(&phrase!("shop.see-remarks")));
            page.write_string_with_format(0, 0, warning, &Format::new().set_bold().set_font_color("#CD0000"))?
        }
    };
    let heading =
        Format::new().set_bold().set_text_wrap().set_background_color("#EAEDF1").set_border_bottom(FormatBorder::Thin);
    let mut formats = Vec::new();
    for (index, (name, width, format)) in (0..).zip(&sheet.columns) {
        page.set_column_width(index, *width)?.write_string_with_format(1, index, words.say(name), &heading)?;
        formats.push(Format::new().set_num_format(*format));
    }
    for (row, cells) in (2..).zip(sheet.rows) {
        for ((column, cell), format) in (0..).zip(cells).zip(&formats) {
            match cell {
                Cell::Text(text) => {
                    page.write_string(row, column, text.chars().take(LONGEST_TEXT).collect::<String>())?
                }
                Cell::Number(number) => page.write_number_with_format(row, column, number, format)?,
                Cell::Formula(formula, result) => page.write_formula_with_format(
                    row,
                    column,
                    Formula::new(formula).set_result(result.to_string()),
                    format,
                )?,
            };
        }
    }
    Ok(page)
}

/// The number of the row that is added next.
fn next_row(rows: &[Vec<Cell>]) -> usize {
    rows.len() + 3
}

/// A row a mark; the cut length of a mark that varies is its mean.
fn bars(outcome: &Outcome) -> Sheet {
    let mut rows = Vec::new();
    for (designed, mark) in
        outcome.floors.iter().flat_map(|designed| designed.marks.iter().map(move |mark| (designed, mark)))
    {
        let (row, storeys, count) = (next_row(&rows), f64::from(designed.floor.repeat), mark.count() as f64);
        let members: BTreeSet<&str> = mark.runs.iter().map(|run| run.element.as_str()).collect();
        rows.push(vec![
            Cell::Text(designed.floor.name.clone()),
            Cell::Text(mark.name()),
            Cell::Text(mark.rebar.steel().name().to_owned()),
            Cell::Number(mark.rebar.diameter_mm()),
            Cell::Number(count),
            Cell::Number(mark.total_length().cm() / count),
            Cell::Number(storeys),
            Cell::Formula(format!("E{row}*F{row}*G{row}/100"), storeys * mark.total_length().metres()),
            Cell::Number(mark.rebar.mass(metres(1.0)).kg()),
            Cell::Formula(format!("H{row}*I{row}"), storeys * mark.mass().kg()),
            Cell::Text(sheet::legs(mark)),
            Cell::Text(members.into_iter().collect::<Vec<_>>().join(", ")),
        ]);
    }
    let columns = vec![
        (phrase!("shop.floor"), 22.0, "@"),
        (phrase!("steel.mark"), 8.0, "@"),
        (phrase!("steel.grade"), 8.0, "@"),
        (phrase!("steel.diameter"), 8.0, "0.0"),
        (phrase!("steel.count"), 8.0, "0"),
        (phrase!("steel.cut-length"), 10.0, "0.0"),
        (phrase!("shop.storeys"), 12.0, "0"),
        (phrase!("steel.total-length"), 10.0, "0.0"),
        (phrase!("shop.linear-mass"), 8.0, "0.000"),
        (phrase!("steel.mass"), 10.0, "0.0"),
        (phrase!("steel.legs"), 28.0, "@"),
        (phrase!("shop.member"), 40.0, "@"),
    ];
    Sheet { name: phrase!("shop.bars"), columns, rows }
}

fn totals(outcome: &Outcome) -> Sheet {
    let mut sizes: BTreeMap<Rebar, (Length, f64)> = BTreeMap::new();
    for designed in &outcome.floors {
        let storeys = f64::from(designed.floor.repeat);
        designed.marks.iter().for_each(|mark| sizes.entry(mark.rebar).or_default().0 += mark.total_length() * storeys);
        designed.cutting.iter().for_each(|plan| sizes.entry(plan.rebar).or_default().1 += plan.bars() as f64 * storeys);
    }
    let (source, waste) =
        (outcome.wording.say(&phrase!("shop.bars")).replace('\'', "''"), outcome.criteria.waste / 100.0);
    let mut rows = Vec::new();
    for (rebar, (length, stock)) in sizes {
        let row = next_row(&rows);
        let sum = |column: char| format!("SUMIF('{source}'!D:D,B{row},'{source}'!{column}:{column})");
        rows.push(vec![
            Cell::Text(rebar.steel().name().to_owned()),
            Cell::Number(rebar.diameter_mm()),
            Cell::Formula(sum('H'), length.metres()),
            Cell::Formula(sum('J'), rebar.mass(length).kg()),
            Cell::Number(waste),
            Cell::Formula(format!("D{row}*(1+E{row})"), rebar.mass(length).kg() * (1.0 + waste)),
            Cell::Number(stock),
        ]);
    }
    let (last, net, blank) = (next_row(&rows) - 1, outcome.steel_mass().kg(), || Cell::Text(String::new()));
    let total = |column: char, result: f64| Cell::Formula(format!("SUM({column}2:{column}{last})"), result);
    let name = Cell::Text(outcome.wording.say(&phrase!("steel.total")));
    rows.push(vec![name, blank(), blank(), total('D', net), blank(), total('F', net * (1.0 + waste))]);
    let columns = vec![
        (phrase!("steel.grade"), 10.0, "@"),
        (phrase!("steel.diameter"), 10.0, "0.0"),
        (phrase!("steel.total-length"), 14.0, "0.0"),
        (phrase!("steel.mass"), 14.0, "0.0"),
        (phrase!("shop.waste"), 10.0, "0%"),
        (phrase!("shop.with-waste"), 20.0, "0.0"),
        (phrase!("shop.stock"), 30.0, "0"),
    ];
    Sheet { name: phrase!("shop.summary"), columns, rows }
}

fn quantities(outcome: &Outcome) -> Sheet {
    let mut rows = Vec::new();
    for designed in &outcome.floors {
        for (name, found) in sheet::quantity_rows(&designed.quantities) {
            let (row, storeys) = (next_row(&rows), f64::from(designed.floor.repeat));
            rows.push(vec![
                Cell::Text(designed.floor.name.clone()),
                Cell::Text(outcome.wording.say(&name)),
                Cell::Number(found.concrete.m3()),
                Cell::Number(found.formwork.m2()),
                Cell::Number(storeys),
                Cell::Formula(format!("C{row}*E{row}"), found.concrete.m3() * storeys),
                Cell::Formula(format!("D{row}*E{row}"), found.formwork.m2() * storeys),
            ]);
        }
    }
    let in_all = |what: Phrase| phrase!("shop.in-all", what = what);
    let columns = vec![
        (phrase!("shop.floor"), 22.0, "@"),
        (phrase!("shop.member"), 14.0, "@"),
        (phrase!("shop.concrete"), 15.0, "0.00"),
        (phrase!("shop.formwork"), 15.0, "0.0"),
        (phrase!("shop.storeys"), 12.0, "0"),
        (in_all(phrase!("shop.concrete")), 22.0, "0.00"),
        (in_all(phrase!("shop.formwork")), 22.0, "0.0"),
    ];
    Sheet { name: phrase!("shop.quantities-tab"), columns, rows }
}

fn remarks(outcome: &Outcome) -> Sheet {
    let rows = outcome.floors.iter().flat_map(|designed| {
        let pending = sheet::pending(designed, &outcome.wording, |_| true);
        pending.into_iter().map(|remark| vec![Cell::Text(designed.floor.name.clone()), Cell::Text(remark)])
    });
    let columns = vec![(phrase!("shop.floor"), 22.0, "@"), (phrase!("shop.remark"), 150.0, "@")];
    Sheet { name: phrase!("shop.remarks"), columns, rows: rows.collect() }
}
