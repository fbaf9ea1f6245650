//! Pictures in Graphviz's DOT. Values differ by shape and by a word as well as by colour.

use std::fmt::Write;

use super::fold::{self, Depth, Line};
use super::outline::Outline;
use super::{Style, safe, why};
use crate::explain::picture::{Arc, ArcKind, Picture, Vertex};
use crate::logic::Value;
use crate::words::shortened;

const LINE_WIDTH: usize = 56;

/// Lines of text as one DOT string. Graphviz reads `\N` and `&amp;` even inside quotes.
fn quoted<'a>(lines: impl IntoIterator<Item = &'a str>, width: usize) -> String {
    let style = Style {
        width: Some(width),
        at_prompt: false,
    };
    let wrapped = lines
        .into_iter()
        .flat_map(|line| style.wrap(&shortened(&safe(line), 400), 0));
    let escaped: Vec<_> = wrapped
        .map(|line| {
            line.replace('\\', "\\\\")
                .replace('"', "\\\"")
                .replace('&', "&amp;")
        })
        .collect();
    format!("\"{}\"", escaped.join("\\n"))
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

fn stroke(kind: ArcKind, external: bool) -> String {
    let (line, word) = match kind {
        ArcKind::Plain => ("style=solid", ""),
        ArcKind::Not => ("style=dashed, arrowhead=odot", "not"),
        ArcKind::Inspection => ("style=dotted, arrowhead=odiamond", "in"),
    };
    if external {
        format!(
            r##"{line}, label=" R⁻ {word}", penwidth=2.5, color="#8a4b08", fontcolor="#8a4b08""##
        )
    } else {
        format!(r#"{line}, label=" {word}""#)
    }
}

pub fn graph(picture: &Picture, title: &str, is_proof: bool) -> String {
    let caption = quoted([title].into_iter().chain(picture.cut.as_deref()), 110);
    let mut dot = format!(
        "digraph foursp {{\n  graph [rankdir=LR, fontname=Helvetica, labelloc=t, nodesep=0.2, label={caption}];\n"
    );
    dot += "  node [fontname=Helvetica, fontsize=11];\n  edge [fontname=Helvetica, fontsize=10, arrowsize=0.8, color=\"#555555\"];\n";
    // What comes first is laid out lowest.
    dot += &legend(picture, is_proof);
    for (
        number,
        Vertex {
            label,
            notes,
            value,
            focus,
        },
    ) in picture.vertices.iter().enumerate()
    {
        let lines = [label].into_iter().chain(notes).map(String::as_str);
        let _ = writeln!(
            dot,
            "  n{number} [label={}, {}{}];",
            quoted(lines, LINE_WIDTH),
            look(*value),
            if *focus { ", penwidth=3" } else { "" }
        );
    }
    for (number, (caption, members)) in picture.loops.iter().enumerate() {
        let members: String = members
            .iter()
            .map(|member| format!(" n{member};"))
            .collect();
        let _ = writeln!(
            dot,
            r##"  subgraph cluster_loop{number} {{ label={}; fontsize=10; style="rounded,filled"; fillcolor="#fff8e6"; color="#8a4b08";{members} }}"##,
            quoted([caption.as_str()], LINE_WIDTH)
        );
    }
    for arc in &picture.arcs {
        let _ = writeln!(
            dot,
            "  n{} -> n{} [{}];",
            arc.from,
            arc.to,
            stroke(arc.kind, arc.external)
        );
    }
    dot + "}\n"
}

/// Only what the picture has.
fn legend(picture: &Picture, is_proof: bool) -> String {
    let mut dot = String::from(
        "  subgraph cluster_legend {\n    label=\"Legend\"; fontsize=10; color=\"#bbbbbb\"; node [fontsize=9, height=0.25, width=0.4];\n",
    );
    let values: Vec<_> = Value::ALL
        .into_iter()
        .rev()
        .filter(|&value| {
            picture
                .vertices
                .iter()
                .any(|vertex| vertex.value == Some(value))
        })
        .collect();
    for value in &values {
        // A proof of a clash derives literals that end up inconsistent.
        let word = if is_proof && *value == Value::True {
            "derived".to_owned()
        } else {
            value.to_string()
        };
        let _ = writeln!(
            dot,
            "    key_{value} [label=\"{word}\", {}];",
            look(Some(*value))
        );
    }
    for pair in values.chunks_exact(2) {
        let _ = writeln!(dot, "    key_{} -> key_{} [style=invis];", pair[0], pair[1]);
    }
    let kinds = [
        (ArcKind::Plain, false, "what it rests on"),
        (ArcKind::Not, false, "under default negation"),
        (ArcKind::Inspection, false, "inspected or aggregated"),
        (ArcKind::Plain, true, "support from outside the loop"),
    ];
    for (number, (kind, external, meaning)) in kinds.into_iter().enumerate() {
        if picture.arcs.iter().any(|arc| {
            if external {
                arc.external
            } else {
                arc.kind == kind
            }
        }) {
            let _ = writeln!(
                dot,
                "    from{number} [label=\"head\", shape=plaintext]; to{number} [label=\"{meaning}\", shape=plaintext];"
            );
            let _ = writeln!(
                dot,
                "    from{number} -> to{number} [{}];",
                stroke(kind, external)
            );
        }
    }
    dot + "  }\n"
}

/// The steps that the text would show, each once.
pub fn proof(outline: &Outline<'_>, depth: Depth) -> Picture {
    let mut picture = Picture::default();
    let mut vertices = hashbrown::HashMap::new();
    let mut vertex_of = |picture: &mut Picture, position: usize| {
        *vertices.entry(position).or_insert_with(|| {
            let node = &outline.nodes[position];
            let notes = [
                node.reason.to_string(),
                node.source.map_or(String::new(), ToString::to_string),
            ]
            .into_iter()
            .chain(node.notes.first().cloned());
            picture.vertices.push(Vertex {
                label: node.label.to_string(),
                notes: notes.filter(|note| !note.is_empty()).collect(),
                value: node.value,
                focus: position == outline.top,
            });
            picture.vertices.len() - 1
        })
    };
    let mut path = vec![vertex_of(&mut picture, outline.top)];
    for row in fold::rows(outline, depth, None) {
        let vertex = match row.line {
            Line::Node(node)
            | Line::ShownAbove(node)
            | Line::Continued(node)
            | Line::Resumed(node) => vertex_of(&mut picture, node),
            Line::Folded(fold) => {
                picture.cut =
                    Some("part of the proof is folded; a greater depth draws more".to_owned());
                picture.vertices.push(Vertex {
                    label: why::fold_label(fold),
                    notes: Vec::new(),
                    value: None,
                    focus: false,
                });
                picture.vertices.len() - 1
            }
        };
        path.truncate(row.level);
        picture.arcs.extend(
            path.last()
                .filter(|&&from| from != vertex)
                .map(|&from| Arc {
                    from,
                    to: vertex,
                    kind: ArcKind::Plain,
                    external: false,
                }),
        );
        path.push(vertex);
    }
    picture
}
