//! A proof as a picture: the steps that its text would show, each once.

use hashbrown::HashMap;

use super::diagram::{Diagram, Shape};
use crate::explain::Explanation;
use crate::explain::picture::Arc;
use crate::render::fold::{self, Depth, Fold, Line};
use crate::render::outline::{NodeId, Outline, headline, words};

pub fn proof(explanation: &Explanation, depth: Depth) -> Diagram {
    let outline = Outline::new(explanation);
    let mut drawing = Drawing {
        diagram: Diagram {
            title: headline(explanation),
            cut: None,
            shapes: Vec::new(),
            arcs: Vec::new(),
            frames: Vec::new(),
            is_ordered: !explanation.axioms().is_empty(),
            // The proof of a clash derives literals that end up inconsistent.
            word_for_true: "derived",
            word_for_inconsistent: "inconsistent",
        },
        positions: HashMap::new(),
    };

    // The shapes of the rows above the current one, one for each level.
    let mut path = vec![drawing.node(&outline, outline.top)];
    for row in fold::rows(&outline, depth) {
        let shape = match row.line {
            Line::Folded(fold) => drawing.fold(fold),
            Line::Node(node)
            | Line::ShownAbove(node)
            | Line::Continued(node)
            | Line::Resumed(node) => drawing.node(&outline, node),
        };

        path.truncate(row.level);
        if let Some(&parent) = path.last()
            && parent != shape
        {
            drawing.diagram.arcs.push(Arc::plain(parent, shape));
        }
        path.push(shape);
    }
    drawing.diagram
}

struct Drawing {
    diagram: Diagram,
    /// The shape of each node that has been drawn.
    positions: HashMap<NodeId, usize>,
}

impl Drawing {
    /// The position of the node's shape, which is added if it is new.
    fn node(&mut self, outline: &Outline<'_>, node: NodeId) -> usize {
        if let Some(&position) = self.positions.get(&node) {
            return position;
        }

        let words = words(outline, node);
        let mut lines = vec![words.label.into_owned()];
        if !words.reason.is_empty() {
            lines.push(words.reason.into_owned());
        }
        lines.extend(words.source.map(ToString::to_string));
        if outline.is_axiom(node) && !words.bindings.is_empty() {
            lines.push(words.bindings);
        }
        lines.extend(words.notes.into_iter().take(1));

        let position = self.add(Shape {
            lines,
            value: words.value,
            is_focus: node == outline.top,
        });
        self.positions.insert(node, position);
        position
    }

    fn fold(&mut self, fold: Fold) -> usize {
        self.diagram.cut =
            Some("part of the proof is folded; a greater depth draws more".to_owned());
        self.add(Shape {
            lines: vec![fold.label()],
            value: None,
            is_focus: false,
        })
    }

    fn add(&mut self, shape: Shape) -> usize {
        self.diagram.shapes.push(shape);
        self.diagram.shapes.len() - 1
    }
}
