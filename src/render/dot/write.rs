//! A diagram in the DOT language. Values differ by shape and by a word as well as by colour.

use super::diagram::{Diagram, Frame, Shape};
use crate::explain::picture::{Arc, ArcKind};
use crate::logic::Value;
use crate::render::style::{Style, safe};
use crate::words::shortened;

/// Where lines are wrapped, in characters.
const LABEL_WIDTH: usize = 56;
const TITLE_WIDTH: usize = 110;
const LONGEST_TEXT: usize = 400;

const FRAME_LOOK: &str =
    r##"fontsize=10; style="rounded,filled"; fillcolor="#fff8e6"; color="#8a4b08";"##;
const EXTERNAL_LOOK: &str = r##"penwidth=2.5, color="#8a4b08", fontcolor="#8a4b08""##;

pub fn source(diagram: &Diagram) -> String {
    let caption = [&diagram.title].into_iter().chain(&diagram.cut);
    let caption = quoted(caption, TITLE_WIDTH);
    let mut dot = format!(
        r##"digraph foursp {{
  graph [rankdir=LR, fontname=Helvetica, labelloc=t, nodesep=0.2, label={caption}];
  node [fontname=Helvetica, fontsize=11];
  edge [fontname=Helvetica, fontsize=10, arrowsize=0.8, color="#555555"];
"##
    );

    // What comes first is laid out lowest.
    dot += &legend(diagram);
    for (position, shape) in diagram.shapes.iter().enumerate() {
        dot += &node(position, shape);
    }
    for (position, frame) in diagram.frames.iter().enumerate() {
        dot += &cluster(position, frame);
    }
    for arc in &diagram.arcs {
        let stroke = stroke(arc.kind, arc.is_external);
        dot += &format!("  n{} -> n{} [{stroke}];\n", arc.from, arc.to);
    }
    dot + "}\n"
}

fn node(position: usize, shape: &Shape) -> String {
    let label = quoted(&shape.lines, LABEL_WIDTH);
    let emphasis = if shape.is_focus { ", penwidth=3" } else { "" };
    format!(
        "  n{position} [label={label}, {}{emphasis}];\n",
        look(shape.value)
    )
}

fn cluster(position: usize, frame: &Frame) -> String {
    let label = quoted([&frame.caption], LABEL_WIDTH);
    let mut dot = format!("  subgraph cluster_loop{position} {{ label={label}; {FRAME_LOOK}");
    for member in &frame.members {
        dot += &format!(" n{member};");
    }
    dot + " }\n"
}

/// Texts as the lines of one DOT string.
fn quoted<'a>(texts: impl IntoIterator<Item = &'a String>, width: usize) -> String {
    let style = Style {
        width: Some(width),
        ..Style::default()
    };

    let mut lines = Vec::new();
    for text in texts {
        for line in style.wrap(&shortened(&safe(text), LONGEST_TEXT), 0) {
            lines.push(escaped(&line));
        }
    }
    format!("\"{}\"", lines.join("\\n"))
}

/// Graphviz reads `\N` and `&amp;` even inside quotes.
fn escaped(line: &str) -> String {
    line.replace('\\', "\\\\")
        .replace('"', "\\\"")
        .replace('&', "&amp;")
}

fn look(value: Option<Value>) -> &'static str {
    match value {
        Some(Value::True) => {
            r##"shape=box, style="rounded,filled", fillcolor="#dff2e1", color="#2e7d32""##
        }
        Some(Value::False) => {
            r##"shape=box, style=filled, peripheries=2, fillcolor="#dde8fa", color="#1f56a8""##
        }
        Some(Value::Unknown) => r##"shape=box, style="rounded,dashed", color="#6b6b6b""##,
        Some(Value::Inconsistent) => {
            r##"shape=octagon, style=filled, fillcolor="#fde0dc", color="#c62828", margin="0.04,0.02""##
        }
        None => r##"shape=note, color="#6b6b6b""##,
    }
}

fn stroke(kind: ArcKind, is_external: bool) -> String {
    let (line, word) = match kind {
        ArcKind::Plain => ("style=solid", ""),
        ArcKind::Not => ("style=dashed, arrowhead=odot", "not"),
        ArcKind::Inspection => ("style=dotted, arrowhead=odiamond", "in"),
    };
    if is_external {
        format!(r#"{line}, label=" R⁻ {word}", {EXTERNAL_LOOK}"#)
    } else {
        format!(r#"{line}, label=" {word}""#)
    }
}

/// Only what the diagram has.
fn legend(diagram: &Diagram) -> String {
    let heading = r##"  subgraph cluster_legend {
    label="Legend"; fontsize=10; color="#bbbbbb"; node [fontsize=9, height=0.25, width=0.4];
"##;
    format!(
        "{heading}{}{}  }}\n",
        shape_keys(diagram),
        arc_keys(&diagram.arcs)
    )
}

fn shape_keys(diagram: &Diagram) -> String {
    let is_drawn = |value: &Value| {
        diagram
            .shapes
            .iter()
            .any(|shape| shape.value == Some(*value))
    };
    let values: Vec<_> = Value::ALL.into_iter().rev().filter(is_drawn).collect();

    let mut dot = String::new();
    for &value in &values {
        let word = match value {
            Value::True => diagram.word_for_true.to_owned(),
            _ => value.to_string(),
        };
        dot += &format!(
            "    key_{value} [label=\"{word}\", {}];\n",
            look(Some(value))
        );
    }
    // An invisible arc puts two keys side by side.
    for pair in values.chunks_exact(2) {
        dot += &format!("    key_{} -> key_{} [style=invis];\n", pair[0], pair[1]);
    }
    dot
}

fn arc_keys(arcs: &[Arc]) -> String {
    let kinds = [
        (ArcKind::Plain, "what it rests on"),
        (ArcKind::Not, "under default negation"),
        (ArcKind::Inspection, "inspected or aggregated"),
    ];

    let mut dot = String::new();
    for (number, (kind, meaning)) in kinds.into_iter().enumerate() {
        if arcs.iter().any(|arc| arc.kind == kind) {
            dot += &arc_key(number, meaning, &stroke(kind, false));
        }
    }
    if arcs.iter().any(|arc| arc.is_external) {
        let stroke = stroke(ArcKind::Plain, true);
        dot += &arc_key(kinds.len(), "support from outside the loop", &stroke);
    }
    dot
}

fn arc_key(number: usize, meaning: &str, stroke: &str) -> String {
    format!(
        r#"    from{number} [label="head", shape=plaintext]; to{number} [label="{meaning}", shape=plaintext];
    from{number} -> to{number} [{stroke}];
"#
    )
}
