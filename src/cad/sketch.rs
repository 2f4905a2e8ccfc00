//! A drawing with its file format taken away.

use crate::geometry::Point;

/// The visible model space, flat and in world coordinates, in the drawing's own units. Every number is finite.
#[derive(Clone, Debug, Default)]
pub struct Sketch {
    pub curves: Vec<Curve>,
    pub texts: Vec<Text>,
    pub dimensions: Vec<Dimension>,
    pub pens: Vec<Pen>,
    /// What the header declares, which is often wrong.
    pub declared_cm_per_unit: Option<f64>,
}

/// How something is drawn, with by-layer and by-block values resolved.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Pen {
    pub layer: String,
    /// AutoCAD's colour index, the nearest one for a true colour.
    pub colour: u8,
    /// In capitals; `CONTINUOUS` for a solid line.
    pub line_type: String,
}

/// A polyline. Arcs, bulges, ellipses and splines are flattened into it.
#[derive(Clone, Debug)]
pub struct Curve {
    /// Two or more; a closed curve does not repeat its first.
    pub points: Vec<Point>,
    pub closed: bool,
    pub kind: CurveKind,
    /// Index in [`Sketch::pens`].
    pub pen: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CurveKind {
    /// Drawn with straight sides only.
    Straight,
    /// Holds a flattened arc or spline.
    Curved,
    Circle,
    /// The boundary of a SOLID or of a solid hatch.
    Filled,
    /// The boundary of a patterned hatch.
    Hatched,
    /// A leader, from its arrow's tip.
    Leader,
}

/// One line of decoded text; a paragraph gives one for each of its lines.
#[derive(Clone, Debug)]
pub struct Text {
    /// Trimmed, never empty.
    pub words: String,
    /// The middle of its letters, whatever its alignment; estimated from `width`.
    pub centre: Point,
    /// Of a capital letter.
    pub height: f64,
    /// Estimated for a usual CAD font.
    pub width: f64,
    /// The reading direction, in radians.
    pub angle: f64,
    pub pen: usize,
}

/// A linear or aligned DIMENSION. Its own lines and text are in neither `curves` nor `texts`.
#[derive(Clone, Debug)]
pub struct Dimension {
    /// The ends of the dimension line, as far apart as the length measured.
    pub ends: [Point; 2],
    /// As displayed.
    pub words: String,
}
