//! A picture in which everything has been put into words.

use crate::explain::picture::Arc;
use crate::logic::Value;

pub struct Diagram {
    pub title: String,
    /// What was left out, if anything.
    pub cut: Option<String>,
    pub shapes: Vec<Shape>,
    /// Between shapes, by their positions.
    pub arcs: Vec<Arc>,
    pub frames: Vec<Frame>,
    /// Whether the arcs from a shape must be drawn in their order, as those to a run of axioms must.
    pub is_ordered: bool,
    /// What the legend calls the shape of a true literal.
    pub word_for_true: &'static str,
    /// And that of an inconsistent one.
    pub word_for_inconsistent: &'static str,
}

pub struct Shape {
    pub lines: Vec<String>,
    /// The value that gives it its look.
    pub value: Option<Value>,
    pub is_focus: bool,
}

/// A box around some shapes.
pub struct Frame {
    pub caption: String,
    pub members: Vec<usize>,
}
