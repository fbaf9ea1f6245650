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
const NEGATED_HEAD_COLOUR: &str = r##"color="#1f56a8", fontcolor="#1f56a8""##;
const TIE_LOOK: &str = r##"dir=none, color="#c62828:invis:#c62828""##;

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

    if diagram.is_ordered {
        dot += "  ordering=out;\n";
    }
    if !diagram.frames.is_empty() {
        // Graphviz's older way to rank nodes fails on some graphs whose clusters are tangled.
        dot += "  newrank=true;\n";
    }

    // What comes first is laid out lowest.
    dot += &legend(diagram);
    for (position, shape) in diagram.shapes.iter().enumerate() {
        dot += &node(position, shape);
    }
    for (position, frame) in diagram.frames.iter().enumerate() {
        dot += &cluster(position, frame);
    }
    for arc in &diagram.arcs {
        dot += &edge(arc);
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

fn edge(arc: &Arc) -> String {
    // A tie is no dependency, so it must not push one side below the other.
    let layout = match arc.kind {
        ArcKind::Complement => ", constraint=false",
        _ => "",
    };
    format!(
        "  n{} -> n{} [{}{layout}];\n",
        arc.from,
        arc.to,
        stroke(arc)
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

fn stroke(arc: &Arc) -> String {
    let (line, word) = match arc.kind {
        ArcKind::Plain => ("style=solid", ""),
        ArcKind::Not => ("style=dashed, arrowhead=odot", "not"),
        ArcKind::NotNot => ("style=dashed, arrowhead=odotodot", "not not"),
        ArcKind::Inspection => ("style=dotted, arrowhead=odiamond", "in"),
        ArcKind::Complement => (TIE_LOOK, ""),
    };

    let mut stroke = line.to_owned();
    if arc.has_negated_head {
        stroke += ", dir=both, arrowtail=nonetee";
    }
    if arc.is_external {
        format!(r#"{stroke}, label=" R⁻ {word}", {EXTERNAL_LOOK}"#)
    } else if arc.has_negated_head {
        format!(r#"{stroke}, label=" {word}", {NEGATED_HEAD_COLOUR}"#)
    } else {
        format!(r#"{stroke}, label=" {word}""#)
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
            Value::Inconsistent => diagram.word_for_inconsistent.to_owned(),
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

/// An arc of the legend, and the words at its ends.
struct Key {
    from: &'static str,
    to: &'static str,
    arc: Arc,
}

fn arc_keys(arcs: &[Arc]) -> String {
    let plain = Arc::plain(0, 0);
    let kinds = [
        (ArcKind::Plain, "head", "what it rests on"),
        (ArcKind::Not, "head", "under default negation"),
        (ArcKind::NotNot, "head", "under it twice"),
        (ArcKind::Inspection, "head", "inspected or aggregated"),
        (ArcKind::Complement, "atom", "its negation"),
    ];

    let mut keys = Vec::new();
    for (kind, from, to) in kinds {
        if arcs.iter().any(|arc| arc.kind == kind) {
            let arc = Arc { kind, ..plain };
            keys.push(Key { from, to, arc });
        }
    }
    if arcs.iter().any(|arc| arc.has_negated_head) {
        keys.push(Key {
            from: "negated head",
            to: "what it rests on",
            arc: Arc {
                has_negated_head: true,
                ..plain
            },
        });
    }
    if arcs.iter().any(|arc| arc.is_external) {
        keys.push(Key {
            from: "head",
            to: "support from outside the loop",
            arc: Arc {
                is_external: true,
                ..plain
            },
        });
    }

    let numbered = keys.iter().enumerate();
    numbered.map(|(number, key)| arc_key(number, key)).collect()
}

fn arc_key(number: usize, Key { from, to, arc }: &Key) -> String {
    let stroke = stroke(arc);
    format!(
        r#"    from{number} [label="{from}", shape=plaintext]; to{number} [label="{to}", shape=plaintext];
    from{number} -> to{number} [{stroke}];
"#
    )
}
