//! The texts that name rooms, and the areas written under them.

use std::collections::BTreeSet;

use super::vocabulary::{self, Meaning};
use crate::cad::Text;
use crate::geometry::{Bounds, Index, Point};
use crate::model::Room;
use crate::recognise::choose::cheapest;

/// In the drawing's units.
#[derive(Clone, Debug)]
pub struct Label {
    pub name: String,
    pub at: Point,
    /// None for a name that is not known.
    pub meanings: Vec<Meaning>,
    /// In m².
    pub area: Option<f64>,
}

/// Known names, and other words that are lettered as they are or have an area under them.
pub fn read(texts: &[Text]) -> Vec<Label> {
    let index = Index::new(texts.iter().map(|text| Bounds::of([text.centre])).zip(0..));
    let under = |text: &Text, lines: f64| {
        let near = index.near(Bounds::of([text.centre]).grown(text.width + lines * text.height)).filter_map(
            |&other: &usize| {
                let offset = (texts[other].centre - text.centre).rotated(-text.angle);
                let is_under = offset.y < -0.5 * text.height && offset.y > -lines * text.height;
                (is_under && offset.x.abs() < text.width.max(texts[other].width)).then_some((-offset.y, other))
            },
        );
        near.collect::<Vec<_>>()
    };
    let meanings: Vec<Vec<Meaning>> = texts.iter().map(|text| vocabulary::meanings(&text.words)).collect();
    let lettering = |text: &Text| (text.pen, (text.height.ln() * 20.0).round() as i64);
    let known = texts.iter().zip(&meanings).filter(|(_, meanings)| !meanings.is_empty());
    let styles: BTreeSet<_> = known.map(|(text, _)| lettering(text)).collect();
    let is_wordy = |text: &Text| {
        let letters = text.words.chars().filter(|letter| letter.is_alphabetic()).count();
        (4..=30).contains(&letters) && !vocabulary::is_remark(&text.words) && !vocabulary::is_climb(&text.words)
    };
    let mut is_second_line = vec![false; texts.len()];
    let mut order: Vec<usize> =
        (0..texts.len()).filter(|&own| !meanings[own].is_empty() || is_wordy(&texts[own])).collect();
    order.sort_by(|&one, &other| {
        let height = |text: &Text| text.centre.rotated(-text.angle).y;
        height(&texts[other]).total_cmp(&height(&texts[one]))
    });
    let mut labels = Vec::new();
    for own in order {
        let text = &texts[own];
        if is_second_line[own] {
            continue;
        }
        let mut name = text.words.clone();
        let goes_on = |&(_, other): &(f64, usize)| {
            lettering(&texts[other]) == lettering(text) && is_wordy(&texts[other]) && !texts[other].words.contains('=')
        };
        let mut meanings = meanings[own].clone();
        if let Some(second) = cheapest(under(text, 2.0).into_iter().filter(goes_on)) {
            let whole = format!("{name} {}", texts[second].words);
            let together = vocabulary::meanings(&whole);
            if !together.is_empty() {
                (is_second_line[second], name, meanings) = (true, whole, together);
            }
        }
        let areas = under(text, 4.5).into_iter();
        let areas = areas.filter_map(|(drop, other)| Some((drop, vocabulary::written_area(&texts[other].words)?)));
        let area = vocabulary::written_area(&name).or(cheapest(areas));
        if !meanings.is_empty() || area.is_some() || styles.contains(&lettering(text)) && !name.contains(['=', ':']) {
            labels.push(Label { name, at: text.centre, meanings, area });
        }
    }
    labels
}

/// The rooms of one plan, in cm, with the areas written in them.
pub fn rooms(labels: &[&Label], scale: f64) -> Vec<(Room, Option<f64>)> {
    let kitchens = labels.iter().filter(|label| label.meanings.contains(&Meaning::Kitchen)).count();
    let has_bedrooms = labels.iter().any(|label| vocabulary::is_bedroom(&label.name));
    let room = |label: &&Label| {
        let purpose = vocabulary::purpose(&label.meanings, kitchens, has_bedrooms);
        (Room { name: label.name.clone(), purpose, at: label.at * scale }, label.area)
    };
    labels.iter().map(room).collect()
}
