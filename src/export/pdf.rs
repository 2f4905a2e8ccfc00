//! Pages as a PDF, with the fonts embedded and the text searchable.

use miniz_oxide::deflate::compress_to_vec_zlib;
use pdf_writer::types::{CidFontType, FontFlags, LineCapStyle, LineJoinStyle, SystemInfo, UnicodeCmap};
use pdf_writer::{Content, Filter, Finish, Name, Pdf, Rect, Ref, Str, TextStr};
use rayon::prelude::*;

use crate::geometry::{Point, point};
use crate::sheet::{Bookmark, Colour, Font, Form, Item, Layer, Page, Text};

const POINTS_PER_MM: f64 = 72.0 / 25.4;
/// Higher levels take several times as long and save a tenth.
const COMPRESSION: u8 = 1;
/// Regular and bold.
const FONT_NAMES: [Name; 2] = [Name(b"R"), Name(b"B")];
const IDENTITY: SystemInfo = SystemInfo { registry: Str(b"Adobe"), ordering: Str(b"Identity"), supplement: 0 };

pub fn pdf(pages: &[Page], title: &str) -> Vec<u8> {
    let (mut file, mut next) = (Pdf::new(), Ref::new(1));
    let [catalog, tree, info] = [(); 3].map(|()| next.bump());
    let ids: Vec<Ref> = pages.iter().map(|_| next.bump()).collect();
    let fonts = [false, true].map(|bold| embed(&mut file, &mut next, Font::get(bold)));
    let streams: Vec<Vec<u8>> = pages.par_iter().map(|page| compress_to_vec_zlib(&paint(page), COMPRESSION)).collect();
    for ((page, &id), stream) in pages.iter().zip(&ids).zip(&streams) {
        let contents = next.bump();
        file.stream(contents, stream).filter(Filter::FlateDecode);
        let mut entry = file.page(id);
        let paper = Rect::new(0.0, 0.0, points(page.size.x), points(page.size.y));
        entry.parent(tree).media_box(paper).contents(contents);
        entry.resources().fonts().pairs(FONT_NAMES.into_iter().zip(fonts));
    }
    file.pages(tree).kids(ids.iter().copied()).count(ids.len() as i32);
    let bookmarks = pages.iter().zip(&ids).flat_map(|(page, &id)| page.bookmarks.iter().map(move |mark| (mark, id)));
    let outline = outline(&mut file, &mut next, &bookmarks.collect::<Vec<_>>());
    let mut root = file.catalog(catalog);
    root.pages(tree);
    if let Some(outline) = outline {
        root.outlines(outline);
    }
    // A viewer that shrinks the page to print it would spoil the scale.
    root.viewer_preferences().pair(Name(b"PrintScaling"), Name(b"None"));
    root.finish();
    file.document_info(info).title(TextStr(title)).producer(TextStr("Armador"));
    file.finish()
}

fn points(mm: f64) -> f32 {
    ((mm * POINTS_PER_MM * 100.0).round() / 100.0) as f32
}

fn embed(file: &mut Pdf, next: &mut Ref, font: &Font) -> Ref {
    let [id, glyphs, descriptor, program, characters] = [(); 5].map(|()| next.bump());
    let name = format!("ARMADR+{}", font.name);
    let name = Name(name.as_bytes());
    file.type0_font(id)
        .base_font(name)
        .encoding_predefined(Name(b"Identity-H"))
        .descendant_font(glyphs)
        .to_unicode(characters);

    let mut by_id = font.glyphs.clone();
    by_id.sort_by_key(|glyph| glyph.id);
    by_id.dedup_by_key(|glyph| glyph.id);
    let mut entry = file.cid_font(glyphs);
    entry.subtype(CidFontType::Type2).base_font(name).system_info(IDENTITY).font_descriptor(descriptor);
    entry.cid_to_gid_map_predefined(Name(b"Identity"));
    let mut widths = entry.widths();
    for run in by_id.chunk_by(|one, next| one.id + 1 == next.id) {
        widths.consecutive(run[0].id, run.iter().map(|glyph| (1000.0 * glyph.advance).round() as f32));
    }
    widths.finish();
    entry.finish();

    let mut entry = file.font_descriptor(descriptor);
    entry.name(name).flags(FontFlags::SYMBOLIC).bbox(Rect::new(-500.0, -300.0, 1300.0, 1000.0)).italic_angle(0.0);
    entry.ascent(928.0).descent(-236.0).cap_height((1000.0 * font.cap_height) as f32).stem_v(80.0).font_file2(program);
    entry.finish();
    let packed = compress_to_vec_zlib(font.bytes, COMPRESSION);
    file.stream(program, &packed).filter(Filter::FlateDecode).pair(Name(b"Length1"), font.bytes.len() as i32);

    let mut map = UnicodeCmap::new(Name(b"Custom"), IDENTITY);
    by_id.iter().for_each(|glyph| map.pair(glyph.id, glyph.character));
    file.stream(characters, &compress_to_vec_zlib(&map.finish(), COMPRESSION)).filter(Filter::FlateDecode);
    id
}

fn outline(file: &mut Pdf, next: &mut Ref, marks: &[(&Bookmark, Ref)]) -> Option<Ref> {
    // The root comes after the bookmarks in these lists.
    let root = marks.len();
    let ids: Vec<Ref> = (0..=root).map(|_| next.bump()).collect();
    let (mut children, mut open): (Vec<Vec<usize>>, Vec<usize>) = (vec![Vec::new(); root + 1], Vec::new());
    for (index, (mark, _)) in marks.iter().enumerate() {
        open.retain(|&above| marks[above].0.level < mark.level);
        children[open.last().copied().unwrap_or(root)].push(index);
        open.push(index);
    }
    let ends = |parent: usize| Some((ids[*children[parent].first()?], ids[*children[parent].last()?]));
    let (first, last) = ends(root)?;
    file.outline(ids[root]).first(first).last(last).count(children[root].len() as i32);
    for (parent, siblings) in children.iter().enumerate() {
        for (place, &index) in siblings.iter().enumerate() {
            let (mark, page) = marks[index];
            let mut item = file.outline_item(ids[index]);
            item.title(TextStr(&mark.title)).parent(ids[parent]);
            if place > 0 {
                item.prev(ids[siblings[place - 1]]);
            }
            if let Some(&after) = siblings.get(place + 1) {
                item.next(ids[after]);
            }
            if let Some((first, last)) = ends(index) {
                item.first(first).last(last).count(-(children[index].len() as i32));
            }
            item.dest().page(page).xyz(0.0, points(mark.y), None);
        }
    }
    Some(ids[root])
}

fn paint(page: &Page) -> Vec<u8> {
    let mut painter = Painter { content: Content::new(), pen: None, colour: None };
    painter.content.set_line_cap(LineCapStyle::RoundCap).set_line_join(LineJoinStyle::RoundJoin);
    page.figure.items.iter().for_each(|item| painter.item(item));
    painter.content.finish().into_vec()
}

/// Remembers the pen, to change it only when it must.
struct Painter {
    content: Content,
    pen: Option<&'static Layer>,
    colour: Option<Colour>,
}

impl Painter {
    fn item(&mut self, item: &Item) {
        if self.colour.replace(item.printed()) != Some(item.printed()) {
            let [red, green, blue] = item.printed().map(|part| (f32::from(part) / 0.255).round() / 1000.0);
            self.content.set_stroke_rgb(red, green, blue).set_fill_rgb(red, green, blue);
        }
        match &item.form {
            Form::Line { points, closed } => {
                self.take(item.layer);
                self.path(points);
                if *closed {
                    self.content.close_and_stroke()
                } else {
                    self.content.stroke()
                };
            }
            Form::Fill(points) => {
                self.path(points);
                self.content.fill_nonzero();
            }
            Form::Dot { centre, radius } => self.dot(*centre, *radius),
            Form::Text(text) => self.text(text),
        }
    }

    fn take(&mut self, layer: &'static Layer) {
        if !self.pen.replace(layer).is_some_and(|held| std::ptr::eq(held, layer)) {
            let pattern = layer.dashes.map_or(&[][..], |dashes| dashes.pattern);
            self.content
                .set_line_width(points(layer.weight))
                .set_dash_pattern(pattern.iter().copied().map(points), 0.0);
        }
    }

    fn path(&mut self, corners: &[Point]) {
        for (index, at) in corners.iter().enumerate() {
            let (x, y) = (points(at.x), points(at.y));
            if index == 0 {
                self.content.move_to(x, y)
            } else {
                self.content.line_to(x, y)
            };
        }
    }

    fn dot(&mut self, centre: Point, radius: f64) {
        /// The handles' length that makes a Bézier curve a quarter circle.
        const HANDLE: f64 = 0.5523;
        let mut spoke = point(radius, 0.0);
        self.path(&[centre + spoke]);
        for _ in 0..4 {
            let next = spoke.left();
            let [a, b, c] = [spoke + next * HANDLE, next + spoke * HANDLE, next].map(|arm| centre + arm);
            self.content.cubic_to(points(a.x), points(a.y), points(b.x), points(b.y), points(c.x), points(c.y));
            spoke = next;
        }
        self.content.fill_nonzero();
    }

    fn text(&mut self, text: &Text) {
        let (font, start) = (Font::get(text.lettering.bold), text.start());
        let glyphs: Vec<u8> = text.words.chars().flat_map(|character| font.glyph(character).id.to_be_bytes()).collect();
        let [cos, sin] = [text.heading.x, text.heading.y].map(|part| ((part * 1e4).round() / 1e4) as f32);
        self.content.begin_text().set_font(FONT_NAMES[usize::from(text.lettering.bold)], points(text.lettering.em()));
        self.content.set_text_matrix([cos, sin, -sin, cos, points(start.x), points(start.y)]);
        self.content.show(Str(&glyphs)).end_text();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sheet::specimen;

    #[test]
    fn a_page_is_true_to_its_paper() {
        // An inch is 25.4 mm and 72 points.
        assert!(String::from_utf8_lossy(&paint(&specimen("a"))).contains("72 144 m\n355.46 144 l"));
        assert!(String::from_utf8_lossy(&pdf(&[specimen("a")], "")).contains("/MediaBox [0 0 1190.55 841.89]"));
    }

    #[test]
    fn bookmarks_nest_by_level() {
        let file = String::from_utf8_lossy(&pdf(&[specimen("mark")], "")).into_owned();
        assert_eq!([file.matches("/Title (mark)").count(), file.matches("/Count -2").count()], [4, 1]);
    }
}
