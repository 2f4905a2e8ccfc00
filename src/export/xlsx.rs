//! `schedule.xlsx`: the bars, their totals and the quantities, with live formulas that already hold their results.

use std::collections::BTreeMap;

use rust_xlsxwriter::{
    DocProperties, ExcelDateTime, Format, FormatAlign, FormatBorder, Formula, Workbook, Worksheet, XlsxError,
};

use crate::detail::Mark;
use crate::diagnostic::{Diagnostic, error};
use crate::lot::Lot;
use crate::nbr::{EDITION, Rebar};
use crate::outcome::Outcome;
use crate::sheet;
use crate::units::*;
use crate::wording::{Phrase, phrase};

/// A cell holds no more letters than this.
const LONGEST_TEXT: usize = 32_000;
/// The number format of a column of text.
const TEXT: &str = "@";
/// A line of text, in points.
const LINE: f64 = 15.0;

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
    for sheet in [bars(outcome), varying(outcome), totals(outcome), quantities(outcome), remarks(outcome)] {
        book.push_worksheet(worksheet(sheet, outcome)?);
    }
    book.save_to_buffer()
}

/// The first row says whether the design may be built, and the second has the headings.
fn worksheet(sheet: Sheet, outcome: &Outcome) -> Result<Worksheet, XlsxError> {
    let (words, mut page) = (&outcome.wording, Worksheet::new());
    page.set_name(words.say(&sheet.name))?.set_freeze_panes(2, 0)?.set_repeat_rows(0, 1)?;
    page.set_paper_size(9).set_landscape().set_print_fit_to_pages(1, 0).set_footer("&C&A · &P / &N");
    let wrapped = Format::new().set_text_wrap().set_align(FormatAlign::Top);
    let footer = words.say(&phrase!("page.footer", edition = EDITION));
    let (notice, style) = match outcome.passes() {
        true => (footer, wrapped.clone()),
        false => (
            format!("{} {footer}", words.say(&phrase!("shop.see-remarks"))),
            wrapped.clone().set_bold().set_font_color("#CD0000"),
        ),
    };
    page.merge_range(0, 0, 0, sheet.columns.len() as u16 - 1, &notice, &style)?;
    page.set_row_height(0, 3.0 * LINE)?.set_row_height(1, 2.0 * LINE)?;
    let mut formats = Vec::new();
    for (index, (name, width, format)) in (0..).zip(&sheet.columns) {
        let aligned = match *format {
            TEXT => wrapped.clone().set_align(FormatAlign::Left).set_indent(1),
            _ => wrapped.clone().set_align(FormatAlign::Right),
        };
        let heading = aligned.clone().set_bold().set_background_color("#EAEDF1").set_border_bottom(FormatBorder::Thin);
        page.set_column_width(index, *width)?.write_string_with_format(1, index, words.say(name), &heading)?;
        formats.push(aligned.set_num_format(*format));
    }
    for (row, cells) in (2..).zip(sheet.rows) {
        for ((column, cell), format) in (0..).zip(cells).zip(&formats) {
            match cell {
                Cell::Text(text) => {
                    let text: String = text.chars().take(LONGEST_TEXT).collect();
                    page.write_string_with_format(row, column, text, format)?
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

/// The sums of these columns, with their results. They start at the heading, so a row inserted under it counts.
fn total_row(rows: &[Vec<Cell>], sums: &[(char, f64)], outcome: &Outcome) -> Vec<Cell> {
    let (last, mut cells) = (next_row(rows) - 1, vec![Cell::Text(outcome.wording.say(&phrase!("steel.total")))]);
    for &(column, result) in sums {
        cells.resize_with(('A'..column).count(), || Cell::Text(String::new()));
        cells.push(Cell::Formula(format!("SUM({column}2:{column}{last})"), result));
    }
    cells
}

/// Wide enough for the floors' names, within reason.
fn floor_column(outcome: &Outcome) -> (Phrase, f64, &'static str) {
    let longest = outcome.lots().map(|lot| lot.name(&outcome.wording).chars().count()).max().unwrap_or(0);
    (phrase!("shop.floor"), (1.2 * longest as f64 + 3.0).clamp(14.0, 60.0), TEXT)
}

fn marks(outcome: &Outcome) -> impl Iterator<Item = (Lot<'_>, &Mark)> {
    outcome.lots().flat_map(|lot| lot.marks().iter().map(move |mark| (lot, mark)))
}

/// A row a mark; the cut length of a mark that varies is its mean.
fn bars(outcome: &Outcome) -> Sheet {
    let mut rows = Vec::new();
    for (lot, mark) in marks(outcome) {
        let (row, storeys, count) = (next_row(&rows), f64::from(lot.repeat()), mark.count() as f64);
        let members: Vec<&str> = sheet::members(mark).into_iter().map(|(member, _)| member).collect();
        let legs = match mark.variants().len() {
            1 => sheet::legs(mark),
            _ => format!("{}: {}", sheet::VARIES, sheet::legs(mark)),
        };
        rows.push(vec![
            Cell::Text(lot.name(&outcome.wording)),
            Cell::Text(mark.name()),
            Cell::Text(mark.rebar.steel().name().to_owned()),
            Cell::Number(mark.rebar.diameter_mm()),
            Cell::Number(count),
            Cell::Number(mark.total_length().cm() / count),
            Cell::Number(storeys),
            Cell::Formula(format!("E{row}*F{row}*G{row}/100"), storeys * mark.total_length().metres()),
            Cell::Number(mark.rebar.mass(metres(1.0)).kg()),
            Cell::Formula(format!("H{row}*I{row}"), storeys * mark.mass().kg()),
            Cell::Text(legs),
            Cell::Text(members.join(", ")),
        ]);
    }
    let columns = vec![
        floor_column(outcome),
        (phrase!("steel.mark"), 9.0, TEXT),
        (phrase!("steel.grade"), 10.0, TEXT),
        (phrase!("steel.diameter"), 8.0, "0.0"),
        (phrase!("steel.count"), 8.0, "0"),
        (phrase!("shop.mean-length"), 15.0, "0.0"),
        (phrase!("shop.storeys"), 12.0, "0"),
        (phrase!("steel.total-length"), 10.0, "0.0"),
        (phrase!("shop.linear-mass"), 8.0, "0.000"),
        (phrase!("steel.mass"), 10.0, "0.0"),
        (phrase!("steel.legs"), 28.0, TEXT),
        (phrase!("shop.member"), 50.0, TEXT),
    ];
    Sheet { name: phrase!("shop.bars"), columns, rows }
}

/// What to cut for the marks that vary: a row a length.
fn varying(outcome: &Outcome) -> Sheet {
    let mut rows = Vec::new();
    for (lot, mark) in marks(outcome) {
        let variants = Some(mark.variants()).filter(|variants| variants.len() > 1);
        for (bar, count) in variants.into_iter().flatten() {
            let legs: Vec<String> = bar.shape.legs.iter().map(|leg| format!("{:.0}", leg.length.cm())).collect();
            rows.push(vec![
                Cell::Text(lot.name(&outcome.wording)),
                Cell::Text(mark.name()),
                Cell::Number(mark.rebar.diameter_mm()),
                Cell::Number(count as f64),
                Cell::Number(bar.cut_length.cm()),
                Cell::Number(lot.repeat().into()),
                Cell::Text(legs.join(" + ")),
            ]);
        }
    }
    let columns = vec![
        floor_column(outcome),
        (phrase!("steel.mark"), 9.0, TEXT),
        (phrase!("steel.diameter"), 9.0, "0.0"),
        (phrase!("steel.count"), 9.0, "0"),
        (phrase!("steel.cut-length"), 14.0, "0"),
        (phrase!("shop.storeys"), 12.0, "0"),
        (phrase!("steel.legs"), 34.0, TEXT),
    ];
    Sheet { name: phrase!("shop.varying"), columns, rows }
}

fn totals(outcome: &Outcome) -> Sheet {
    let mut sizes: BTreeMap<Rebar, (Length, f64)> = BTreeMap::new();
    for lot in outcome.lots() {
        let storeys = f64::from(lot.repeat());
        lot.marks().iter().for_each(|mark| sizes.entry(mark.rebar).or_default().0 += mark.total_length() * storeys);
        lot.cutting().iter().for_each(|plan| sizes.entry(plan.rebar).or_default().1 += plan.bars() as f64 * storeys);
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
    let net = outcome.steel_mass().kg();
    rows.push(total_row(&rows, &[('D', net), ('F', net * (1.0 + waste))], outcome));
    let columns = vec![
        (phrase!("steel.grade"), 10.0, TEXT),
        (phrase!("steel.diameter"), 10.0, "0.0"),
        (phrase!("steel.total-length"), 14.0, "0.0"),
        (phrase!("steel.mass"), 14.0, "0.0"),
        (phrase!("shop.waste"), 10.0, "0.0%"),
        (phrase!("shop.with-waste"), 20.0, "0.0"),
        (phrase!("shop.stock"), 30.0, "0"),
    ];
    Sheet { name: phrase!("shop.summary"), columns, rows }
}

fn quantities(outcome: &Outcome) -> Sheet {
    let (mut rows, mut concrete, mut formwork) = (Vec::new(), 0.0, 0.0);
    for lot in outcome.lots() {
        for (name, found) in sheet::quantity_rows(lot) {
            let (row, storeys) = (next_row(&rows), f64::from(lot.repeat()));
            concrete += found.concrete.m3() * storeys;
            formwork += found.formwork.m2() * storeys;
            rows.push(vec![
                Cell::Text(lot.name(&outcome.wording)),
                Cell::Text(outcome.wording.say(&name)),
                Cell::Number(found.concrete.m3()),
                Cell::Number(found.formwork.m2()),
                Cell::Number(storeys),
                Cell::Formula(format!("C{row}*E{row}"), found.concrete.m3() * storeys),
                Cell::Formula(format!("D{row}*E{row}"), found.formwork.m2() * storeys),
            ]);
        }
    }
    rows.push(total_row(&rows, &[('F', concrete), ('G', formwork)], outcome));
    for floor in outcome.floors.iter().map(|designed| &designed.floor) {
        let note = sheet::unmeasured(floor).map(|note| outcome.wording.say(&note));
        rows.extend(note.map(|note| vec![Cell::Text(floor.name.clone()), Cell::Text(note)]));
    }
    let in_all = |what: Phrase| phrase!("shop.in-all", what = what);
    let columns = vec![
        floor_column(outcome),
        (phrase!("shop.member"), 36.0, TEXT),
        (phrase!("shop.concrete"), 15.0, "0.00"),
        (phrase!("shop.formwork"), 15.0, "0.0"),
        (phrase!("shop.storeys"), 12.0, "0"),
        (in_all(phrase!("shop.concrete")), 22.0, "0.00"),
        (in_all(phrase!("shop.formwork")), 22.0, "0.0"),
    ];
    Sheet { name: phrase!("shop.quantities-tab"), columns, rows }
}

fn remarks(outcome: &Outcome) -> Sheet {
    let rows = outcome.lots().flat_map(|lot| {
        let pending = sheet::pending(lot, &outcome.wording, |_| true);
        pending.into_iter().map(move |remark| vec![Cell::Text(lot.name(&outcome.wording)), Cell::Text(remark)])
    });
    let columns = vec![floor_column(outcome), (phrase!("shop.remark"), 120.0, TEXT)];
    Sheet { name: phrase!("shop.remarks"), columns, rows: rows.collect() }
}
