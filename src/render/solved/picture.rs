//! A refutation as a picture: each step with arcs to what it rests on, and a frame around each
//! case. Where the argument is long, the picture has the core and what is behind it.

use super::core::{self, Certainty, Item};
use super::names::listed;
use super::steps::{Told, conclusion, facts, tell};
use super::text::why_not_whole;
use crate::explain::picture::Arc;
use crate::explain::refutation::{Argument, Reason, Step};
use crate::logic::Value;
use crate::render::dot::{Diagram, Frame, Shape};
use crate::search::solve::Refutation;

const MOST_SHAPES: usize = 80;

pub fn picture(refutation: &Refutation, certainty: Certainty) -> Diagram {
    let mut diagram = Diagram {
        title: core::headline(refutation, certainty),
        cut: None,
        shapes: Vec::new(),
        arcs: Vec::new(),
        frames: Vec::new(),
        is_ordered: false,
        word_for_true: "holds",
        word_for_inconsistent: "contradiction",
    };

    let argument = &refutation.argument;
    let told = tell(argument);
    if argument.is_complete() && told.len() <= MOST_SHAPES {
        draw_steps(&mut diagram, argument, &told);
    } else {
        diagram.cut = Some(why_not_whole(argument, told.len()) + " This is its core.");
        draw_core(&mut diagram, refutation);
    }
    diagram
}

/// The shapes are in the order of `told`. A step names its facts, which would tie all to all.
fn draw_steps(diagram: &mut Diagram, argument: &Argument, told: &[Told<'_>]) {
    let mut open_cases: Vec<Frame> = Vec::new();
    for (from, one) in told.iter().enumerate() {
        diagram.shapes.push(shape(one, argument));
        for &cited in &one.cites {
            diagram.arcs.push(Arc::plain(from, cited - 1));
        }

        match one.step.reason {
            Reason::Supposed => open_cases.push(Frame {
                caption: format!("case {}", one.number),
                members: Vec::new(),
            }),
            Reason::Refuted(_) => diagram.frames.extend(open_cases.pop()),
            _ => {}
        }
        if let Some(case) = open_cases.last_mut() {
            case.members.push(from);
        }
    }

    if let Some(last) = diagram.shapes.last_mut() {
        last.is_focus = true;
    }
}

fn shape(told: &Told<'_>, argument: &Argument) -> Shape {
    let step = told.step;
    let mut lines = vec![format!("{}. {}", told.number, conclusion(step))];

    // The facts come first, since a warrant such as "which blocks" refers back to them.
    let facts = facts(step, argument);
    if !facts.is_empty() {
        lines.push(format!("given {}", listed(&facts)));
    }
    lines.extend(told.warrants.iter().map(|warrant| warrant.text()));

    Shape {
        lines,
        value: look(step),
        is_focus: false,
    }
}

fn look(step: &Step) -> Option<Value> {
    if step.is_contradiction() {
        return Some(Value::Inconsistent);
    }
    if step.findings.iter().all(|finding| finding.holds) {
        return Some(Value::True);
    }
    None
}

fn draw_core(diagram: &mut Diagram, refutation: &Refutation) {
    diagram.shapes.push(Shape {
        lines: vec!["Contradiction".to_owned()],
        value: Some(Value::Inconsistent),
        is_focus: true,
    });

    let parts = [
        ("cannot be met together", core::requirements(refutation)),
        ("the facts and rules behind it", core::behind(refutation)),
    ];
    for (caption, items) in parts {
        let mut members = Vec::new();
        for item in items.iter().take(MOST_SHAPES / 2) {
            members.push(diagram.shapes.len());
            diagram.arcs.push(Arc::plain(0, diagram.shapes.len()));
            diagram.shapes.push(note(item));
        }

        let mut caption = caption.to_owned();
        if items.len() > members.len() {
            caption += &format!(" (the first {} of {})", members.len(), items.len());
        }
        diagram.frames.push(Frame { caption, members });
    }
}

fn note(item: &Item<'_>) -> Shape {
    let mut lines = vec![item.text.clone()];
    lines.extend(item.note.clone());
    lines.push(item.place.to_string());
    Shape {
        lines,
        value: None,
        is_focus: false,
    }
}
