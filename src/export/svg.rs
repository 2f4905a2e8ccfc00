//! A page as an SVG picture, in mm, with each item's layer as its class.

use crate::geometry::Point;
use crate::sheet::{Form, Item, Page};

const FONTS: &str = "'DejaVu Sans Condensed','Arial Narrow',Arial,sans-serif";

pub fn svg(page: &Page) -> String {
    let Point { x: width, y: height } = page.size;
    let items: String = page.figure.items.iter().map(|item| element(item, height) + "\n").collect();
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width:.2}mm\" height=\"{height:.2}mm\" \
         viewBox=\"0 0 {width:.2} {height:.2}\" font-family=\"{FONTS}\" stroke-linecap=\"round\" \
         stroke-linejoin=\"round\">\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n{items}</svg>\n"
    )
}

fn element(item: &Item, height: f64) -> String {
    let [red, green, blue] = item.printed();
    let (colour, class) = (format!("#{red:02x}{green:02x}{blue:02x}"), item.layer.name);
    let pair = |at: &Point| format!("{:.2},{:.2}", at.x, height - at.y);
    let listed = |points: &[Point]| points.iter().map(pair).collect::<Vec<_>>().join(" ");
    match &item.form {
        Form::Line { points, closed } => {
            let (tag, points, weight) =
                (if *closed { "polygon" } else { "polyline" }, listed(points), item.layer.weight);
            let dashes = item.layer.dashes.map_or(String::new(), |dashes| {
                let lengths: Vec<String> = dashes.pattern.iter().map(f64::to_string).collect();
                format!(r#" stroke-dasharray="{}""#, lengths.join(" "))
            });
            format!(
                r#"<{tag} class="{class}" points="{points}" fill="none" stroke="{colour}" stroke-width="{weight}"{dashes}/>"#
            )
        }
        Form::Fill(points) => format!(r#"<polygon class="{class}" points="{}" fill="{colour}"/>"#, listed(points)),
        Form::Dot { centre, radius } => {
            let (x, y) = (centre.x, height - centre.y);
            format!(r#"<circle class="{class}" cx="{x:.2}" cy="{y:.2}" r="{radius:.2}" fill="{colour}"/>"#)
        }
        Form::Text(text) => {
            let words = text.words.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
            let place = format!("translate({}) rotate({:.2})", pair(&text.start()), -text.heading.angle().to_degrees());
            let (size, width) = (text.lettering.em(), text.width());
            let weight = if text.lettering.bold { "bold" } else { "normal" };
            // The length keeps the text in its place when the viewer has another font.
            let fit = format!(r#"textLength="{width:.2}" lengthAdjust="spacingAndGlyphs""#);
            let font = format!(r#"font-size="{size:.2}" font-weight="{weight}""#);
            format!(r#"<text class="{class}" transform="{place}" {font} {fit} fill="{colour}">{words}</text>"#)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sheet::specimen;

    #[test]
    fn y_runs_downwards_and_text_stays_text() {
        let picture = svg(&specimen("<script>&\u{1}"));
        assert!(picture.contains(r#"points="25.40,246.20 125.40,246.20""#));
        assert!(picture.contains("rotate(-90.00)") && picture.contains(">&lt;script&gt;&amp; </text>"));
    }
}
