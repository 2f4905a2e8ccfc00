//! The loads that a floor carries, with the architect's walls and rooms that they come from.

use super::floor::Desk;
use crate::sheet::plan::load_strips;
use crate::wording::phrase;

pub fn draw(desk: &mut Desk) {
    let (designed, scribe, plotter) = (desk.designed, desk.scribe, desk.plotter);
    let (floor, overlay) = (&designed.floor, &mut desk.overlays.loads);
    for slab in &floor.slabs {
        let (finishes, live) = (slab.loads.finishes.value.kn_m2(), slab.loads.live.value.kn_m2());
        let said = scribe.say(&phrase!("plan.loads", finishes = finishes, live = live));
        overlay.labels.push(plotter.label_within("load", said, &slab.clear, slab.clear.inner_point(), 1.5));
    }
    for plan in floor.architecture.iter() {
        let outlines = plan.walls.iter().map(|wall| wall.outline());
        outlines.for_each(|wall| plotter.loops(&wall).for_each(|ring| overlay.draw("masonry", ring)));
        overlay.labels.extend(plan.rooms().map(|room| plotter.label("room", room.name.as_str().into(), room.at, 0.0)));
    }
    for strip in load_strips(designed) {
        overlay.draw(if strip.is_on_slab { "line-load" } else { "beam-load" }, plotter.segment(strip.line));
        let said = scribe.say(&phrase!("review.line-load", load = strip.load.total().kn_m()));
        let mut label = plotter.label_along("load", said, strip.line, 1.0);
        // A long wall's figure has other places to go, clear of the columns that it passes.
        label.at.extend(plotter.path([0.35, 0.65, 0.2, 0.8].map(|share| strip.line.start.lerp(strip.line.end, share))));
        overlay.labels.push(label);
    }
    let points = floor.slabs.iter().flat_map(|slab| &slab.loads.points).map(|own| (own.at, own.load));
    let planted = floor.columns.iter().filter_map(|own| Some((own.outline.centroid(), own.load?)));
    for (at, load) in points.chain(planted) {
        overlay.draw("point-load", plotter.path([at; 2]));
        let said = scribe.say(&phrase!("loads.total", total = load.total().kn()));
        overlay.labels.push(plotter.label("load", said, at, -1.0));
    }
}
