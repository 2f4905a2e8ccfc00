//! Beams for tests, with forces from statics alone.

use crate::analysis::{BeamForces, BeamStation, BeamSupport, Carried, FrameForces, Member};
use crate::geometry::{Segment, point};
use crate::model::{Beam, Floor};
use crate::nbr::Actions;
use crate::units::*;

/// A beam on 30 cm columns, in cm, kN/m and kN·m.
#[derive(Clone, Debug)]
pub struct Line {
    pub spans: Vec<f64>,
    pub overhang: f64,
    pub section: [f64; 2],
    pub load: f64,
    pub torsion: f64,
    /// Of a beam that rests on the middle of the first span, in kN.
    pub carried: f64,
}

pub fn line(spans: &[f64], section: [f64; 2], load: f64) -> Line {
    Line { spans: spans.to_vec(), overhang: 0.0, section, load, torsion: 0.0, carried: 0.0 }
}

/// In equilibrium with the load, taking a twelfth of w l² over the inner supports.
fn stations(line: &Line) -> Vec<BeamStation> {
    let (load, mut stations, mut start) = (kn_m(line.load), Vec::new(), Length::ZERO);
    let mut held = vec![Moment::ZERO];
    held.extend(line.spans.windows(2).map(|pair| load * cm(pair[0]) * cm(pair[1]) / -12.0));
    held.extend([load * cm(line.overhang) * cm(line.overhang) / -2.0, Moment::ZERO]);
    for (span, ends) in line.spans.iter().chain([&line.overhang]).zip(held.windows(2)).filter(|(span, _)| **span > 0.0)
    {
        let (length, steps) = (cm(*span), (span / 5.0).ceil());
        let first = load * length / 2.0 + (ends[1] - ends[0]) / length;
        for x in (0..=steps as usize).map(|step| length * (step as f64 / steps)) {
            let moment = ends[0] + first * x - load * x * x / 2.0;
            stations.push(BeamStation {
                at: start + x,
                moment: [moment; 2],
                shear: [first - load * x; 2],
                torsion: knm(line.torsion),
                service_moment: Actions { dead: moment, live: Moment::ZERO },
                ..BeamStation::default()
            });
        }
        start += length;
    }
    stations
}

/// Side by side, each on columns of its own.
pub fn framed(lines: &[Line]) -> (Floor, FrameForces) {
    let (mut floor, mut frame) = (Floor::default(), FrameForces::default());
    for (row, line) in lines.iter().enumerate() {
        let (y, mut forces) = (300.0 * row as f64, BeamForces { stations: stations(line), ..BeamForces::default() });
        for count in 0..=line.spans.len() {
            let (x, index) = (line.spans[..count].iter().sum::<f64>(), floor.columns.len());
            floor = floor.with_columns(&[[x, y]], 30.0);
            frame.column_loads.push(Actions { dead: kn(40.0), live: kn(10.5) });
            forces.supports.push(BeamSupport {
                member: Member::Column(index),
                name: floor.columns[index].name.clone(),
                at: cm(x),
                faces: [cm(x - 15.0), cm(x + 15.0)],
                framed: false,
                redistribution: 1.0,
                reaction: Actions::default(),
            });
        }
        let (at, load) = (cm(line.spans[0] / 2.0), Actions { dead: kn(line.carried), live: Force::ZERO });
        let carried = Carried { member: Member::Beam(row), name: "V99".into(), at, width: cm(14.0), load };
        forces.carried.extend((line.carried > 0.0).then_some(carried));
        let axis = Segment::new(point(0.0, y), point(line.spans.iter().sum::<f64>() + line.overhang, y));
        floor.beams.push(Beam::straight(&format!("V{}", row + 1), axis, cm(line.section[0]), cm(line.section[1])));
        frame.beams.push(Some(forces));
    }
    (floor, frame)
}
