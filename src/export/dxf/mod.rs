//! Pages as an editable DXF (R2007): side by side in model space, enlarged so that their plans measure true in cm.

mod setup;
mod tags;
#[cfg(test)]
mod tests;

use rayon::prelude::*;

use crate::diagnostic::{Diagnostic, error};
use crate::geometry::{Bounds, Point, point};
use crate::sheet::{Align, Form, Item, MM_PER_CM, Page, Text};
use setup::{FIRST_ENTITY, MODEL_SPACE, STYLES, Setup, WIDTH_FACTOR};
use tags::{Tags, escaped};

pub fn dxf(pages: &[Page]) -> Result<Vec<u8>, Diagnostic> {
    let (spots, next_handle) = spots(pages);
    let written: Vec<Option<Tags>> =
        pages.par_iter().zip(&spots).map(|(page, spot)| spot.page(page, Tags::default())).collect();
    let corners = pages.iter().zip(&spots).flat_map(|(page, spot)| [spot.corner, spot.point(page.size)]);
    let mut setup = Setup {
        layers: Default::default(),
        extent: Bounds::of(corners.chain([Point::default()])),
        enlargement: spots.first().map_or(1.0, |spot| spot.enlargement),
        cm_per_unit: 1.0,
        next_handle,
    };
    for page in pages {
        let alike = page.figure.items.chunk_by(|one, next| std::ptr::eq(one.layer, next.layer));
        setup.layers.extend(alike.map(|items| (items[0].layer.name, items[0].layer)));
    }
    let mut file = Tags::default();
    setup.opening(&mut file);
    file.0.reserve(written.iter().flatten().map(|tags| tags.0.len()).sum::<usize>() + 1024);
    for (index, tags) in written.into_iter().enumerate() {
        file.0.append(&mut tags.ok_or_else(|| error!("sheet-unwritable", sheet = index + 1))?.0);
    }
    setup::closing(&mut file);
    Ok(file.0)
}

/// One plan at its true size and in its own place, in a unit of this many centimetres.
pub fn plan_dxf(page: &Page, cm_per_unit: f64) -> Result<Vec<u8>, Diagnostic> {
    let enlargement = page.scale / MM_PER_CM / cm_per_unit;
    let (spot, items) =
        (Spot { corner: Point::default(), enlargement, first_handle: FIRST_ENTITY }, &page.figure.items);
    let setup = Setup {
        layers: items.iter().map(|item| (item.layer.name, item.layer)).collect(),
        extent: Bounds::of(page.figure.bounds().corners().map(|corner| spot.point(corner))),
        enlargement,
        cm_per_unit,
        next_handle: FIRST_ENTITY + items.len() as u64,
    };
    let mut file = Tags::fine();
    setup.opening(&mut file);
    let mut file = spot.page(page, file).ok_or_else(|| error!("sheet-unwritable", sheet = 1_usize))?;
    setup::closing(&mut file);
    Ok(file.0)
}

/// Where a page lies in model space.
struct Spot {
    corner: Point,
    enlargement: f64,
    first_handle: u64,
}

/// In rows, read like a book; and the first handle that none of them uses.
fn spots(pages: &[Page]) -> (Vec<Spot>, u64) {
    const PITCH: f64 = 1.05;
    let sizes = pages.iter().map(|page| page.size * (page.scale / MM_PER_CM));
    let cell = Bounds::of(sizes).max * PITCH;
    let (per_row, mut handle) = ((pages.len() as f64).sqrt().ceil() as usize, FIRST_ENTITY);
    let spot = |(index, page): (usize, &Page)| {
        let corner = point(cell.x.round() * (index % per_row) as f64, -cell.y.round() * (index / per_row) as f64);
        let spot = Spot { corner, enlargement: page.scale / MM_PER_CM, first_handle: handle };
        handle += page.figure.items.len() as u64;
        spot
    };
    (pages.iter().enumerate().map(spot).collect(), handle)
}

impl Spot {
    fn point(&self, at: Point) -> Point {
        self.corner + at * self.enlargement
    }

    /// `None` if a coordinate is not a number.
    fn page(&self, page: &Page, mut tags: Tags) -> Option<Tags> {
        for (handle, item) in (self.first_handle..).zip(&page.figure.items) {
            let points = match &item.form {
                Form::Line { points, .. } | Form::Fill(points) => points,
                Form::Dot { centre: at, .. } | Form::Text(Text { at, .. }) => std::slice::from_ref(at),
            };
            points.iter().all(|at| (at.x + at.y).is_finite()).then(|| self.entity(&mut tags, item, handle))?;
        }
        Some(tags)
    }

    fn entity(&self, tags: &mut Tags, item: &Item, handle: u64) {
        let mut begin = |kind: &str, class: &str| {
            tags.object(kind, handle, MODEL_SPACE).text(100, "AcDbEntity").text(8, item.layer.name);
            if let Some([red, green, blue]) = item.colour {
                tags.whole(420, u32::from_be_bytes([0, red, green, blue]).into());
            }
            tags.text(100, class);
        };
        match &item.form {
            Form::Line { points, closed } => {
                begin("LWPOLYLINE", "AcDbPolyline");
                tags.whole(90, points.len() as u64).whole(70, u64::from(*closed));
                self.vertices(tags, points);
            }
            Form::Fill(points) if matches!(points.len(), 3 | 4) => {
                begin("SOLID", "AcDbTrace");
                // A solid's corners go in a zigzag.
                for (code, corner) in (10..).zip([0, 1, points.len() - 1, 2]) {
                    tags.spatial(code, self.point(points[corner]));
                }
            }
            Form::Fill(points) => {
                begin("HATCH", "AcDbHatch");
                tags.spatial(10, Point::default()).flat(210, Point::default()).real(230, 1.0).text(2, "SOLID");
                tags.whole(70, 1).whole(71, 0).whole(91, 1).whole(92, 3).whole(72, 0).whole(73, 1);
                tags.whole(93, points.len() as u64);
                self.vertices(tags, points);
                tags.whole(97, 0).whole(75, 0).whole(76, 1).whole(98, 0);
            }
            Form::Dot { centre, radius } => {
                // What AutoCAD's DONUT draws: two half circles as wide as their diameter.
                begin("LWPOLYLINE", "AcDbPolyline");
                tags.whole(90, 2).whole(70, 1).real(43, radius * self.enlargement);
                for side in [-0.5, 0.5] {
                    tags.flat(10, self.point(*centre + point(side * radius, 0.0))).whole(42, 1);
                }
            }
            Form::Text(text) => {
                begin("TEXT", "AcDbText");
                self.text(tags, text);
            }
        }
    }

    fn vertices(&self, tags: &mut Tags, points: &[Point]) {
        for &at in points {
            tags.flat(10, self.point(at));
        }
    }

    fn text(&self, tags: &mut Tags, text: &Text) {
        tags.spatial(10, self.point(text.start())).real(40, text.lettering.height * self.enlargement);
        tags.text(1, &escaped(&text.words)).real(50, text.heading.angle().to_degrees()).real(41, WIDTH_FACTOR);
        tags.text(7, STYLES[usize::from(text.lettering.bold)].0);
        if text.align != Align::Left {
            tags.whole(72, text.align as u64).spatial(11, self.point(text.at));
        }
        tags.text(100, "AcDbText");
    }
}
