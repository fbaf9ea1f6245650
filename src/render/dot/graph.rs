//! The words on a picture of the dependency graph.

use super::diagram::{Diagram, Frame, Shape};
use crate::explain::picture::{
    Census, Cluster, ClusterKind, Cut, LiteralVertex, Picture, Standing, Vertex,
};
use crate::logic::Value;
use crate::render::phrases::quotation;
use crate::words::{counted, number};

/// What the user asked to see.
pub enum Subject {
    Whole,
    Predicates,
    /// The neighbourhood of this literal.
    Around(String),
}

pub fn graph(picture: Picture, subject: &Subject) -> Diagram {
    let title = match subject {
        Subject::Whole => "The dependency graph".to_owned(),
        Subject::Predicates => "The graph of predicates".to_owned(),
        Subject::Around(literal) => format!("The neighbourhood of {literal}"),
    };
    Diagram {
        title,
        cut: picture.cut.as_ref().map(cut),
        shapes: picture.vertices.into_iter().map(shape).collect(),
        arcs: picture.arcs,
        frames: picture.clusters.into_iter().map(frame).collect(),
        is_ordered: false,
        word_for_true: "true",
        word_for_inconsistent: "inconsistent",
    }
}

fn cut(cut: &Cut) -> String {
    let too_large = |most| {
        format!(
            "the ground graph has more than {}",
            counted(most, "literal")
        )
    };
    match *cut {
        Cut::OnlyPredicates { most } => format!(
            "{}, so this is the graph of predicates; name a literal to see its neighbourhood",
            too_large(most)
        ),
        Cut::FirstConflict { most, conflicts } => format!(
            "{}, so this is the neighbourhood of the first of {}",
            too_large(most),
            counted(conflicts, "root cause")
        ),
        Cut::Nearest { drawn, ref centre } => {
            format!(
                "only the {} nearest to {centre} are drawn",
                counted(drawn, "literal")
            )
        }
        Cut::SomePredicates { drawn, total } => format!(
            "only {drawn} of {} are drawn, those with inconsistent atoms first",
            counted(total, "predicate")
        ),
    }
}

fn shape(vertex: Vertex) -> Shape {
    match vertex {
        Vertex::Literal(literal) => literal_shape(literal),
        Vertex::Predicate { name, census } => predicate_shape(name, census),
        Vertex::Constraint { source, census } => {
            constraint_shape(format!("the constraint at {source}"), census)
        }
    }
}

fn literal_shape(literal: LiteralVertex) -> Shape {
    let value = literal.value;
    let verdict = match &literal.standing {
        Standing::Ordinary => value.to_string(),
        Standing::Fact(place) => format!("{value}: fact at {place}"),
        Standing::Constraint(place) => format!("{}: {place}", value.as_constraint()),
    };
    let look = match literal.standing {
        Standing::Constraint(_) if value.designated() => Some(Value::Inconsistent),
        Standing::Constraint(_) => None,
        _ => Some(value),
    };

    let mut lines = vec![literal.name];
    lines.extend(literal.sentence.as_deref().map(quotation));
    lines.push(verdict);
    if literal.is_incomplete {
        lines.push("some premises not drawn".to_owned());
    }
    Shape {
        lines,
        value: look,
        is_focus: literal.is_focus,
    }
}

/// The values that some atoms have, the most alarming first, each with their number.
fn present(census: Census) -> Vec<(Value, usize)> {
    let mut counts = vec![
        (Value::Inconsistent, census.inconsistent_atoms),
        (Value::True, census.true_atoms),
        (Value::False, census.false_atoms),
    ];
    counts.retain(|&(_, count)| count > 0);
    counts
}

fn predicate_shape(name: String, census: Census) -> Shape {
    let counts = present(census);
    let mut lines = vec![name];
    for &(value, count) in &counts {
        lines.push(format!("{} {value}", number(count)));
    }

    let look = if let Some(&(worst, _)) = counts.first() {
        worst
    } else {
        lines.push("all unknown".to_owned());
        Value::Unknown
    };
    Shape {
        lines,
        value: Some(look),
        is_focus: false,
    }
}

fn constraint_shape(name: String, census: Census) -> Shape {
    let counts = present(census);
    let mut lines = vec![name];
    for &(value, count) in &counts {
        lines.push(format!("{} {}", number(count), value.as_constraint()));
    }

    let look = if counts.is_empty() {
        lines.push(Value::Unknown.as_constraint().to_owned());
        None
    } else {
        Some(Value::Inconsistent)
    };
    Shape {
        lines,
        value: look,
        is_focus: false,
    }
}

fn frame(cluster: Cluster) -> Frame {
    let caption = match cluster.kind {
        ClusterKind::Recursion => "recursive together".to_owned(),
        ClusterKind::Loop {
            literals,
            external_rules,
        } => loop_caption(cluster.members.len(), literals, external_rules),
    };
    Frame {
        caption,
        members: cluster.members,
    }
}

fn loop_caption(drawn: usize, literals: usize, external_rules: usize) -> String {
    let support = match external_rules {
        0 => "R⁻ is empty".to_owned(),
        count => format!("R⁻ has {}", counted(count, "rule")),
    };
    if drawn < literals {
        format!(
            "loop ({drawn} of its {} literals): {support}",
            number(literals)
        )
    } else {
        format!("loop: {support}")
    }
}
