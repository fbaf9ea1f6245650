//! A graph as a page that needs no Graphviz: a row for each shape, with a link for each arc.

use super::dot::Diagram;
use super::html::{escaped, head};
use crate::explain::picture::{Arc, ArcKind};
use crate::graph::Lists;
use crate::words::joined;

pub fn page(diagram: &Diagram) -> String {
    let mut html = head(&diagram.title);
    html += &format!("<h1>{}</h1>\n", escaped(&diagram.title));
    if let Some(cut) = &diagram.cut {
        html += &format!("<p>Note: {}.</p>\n", escaped(cut));
    }

    html += "<table class=\"graph\">\n<tr><th>Predicate</th><th>Atoms</th><th>Rests on</th>\
             <th>Its negation rests on</th></tr>\n";
    let by_head = diagram.arcs.iter().map(|&arc| (arc.from, arc));
    let arcs = Lists::group(diagram.shapes.len(), by_head);
    for position in 0..diagram.shapes.len() {
        html += &row(diagram, position, arcs.get(position));
    }
    html += "</table>\n";

    for frame in &diagram.frames {
        let members = frame.members.iter().map(|&member| link(diagram, member));
        let members = joined(members, ", ");
        html += &format!("<p>These are {}: {members}</p>\n", escaped(&frame.caption));
    }
    html + "</body>\n</html>\n"
}

fn row(diagram: &Diagram, position: usize, arcs: &[Arc]) -> String {
    let shape = &diagram.shapes[position];
    let class = shape.value.map_or("none", |value| value.letter());
    let name = name(diagram, position);
    let counts = escaped(&joined(shape.lines.iter().skip(1), ", "));

    let (negated, plain): (Vec<&Arc>, _) = arcs.iter().partition(|arc| arc.has_negated_head);
    let [plain, negated] = [plain, negated]
        .map(|arcs| joined(arcs.into_iter().map(|arc| premise(diagram, arc)), ", "));
    format!(
        "<tr id=\"shape{position}\"><td><b class=\"{class}\">{name}</b></td><td>{counts}</td>\
         <td>{plain}</td><td>{negated}</td></tr>\n"
    )
}

fn premise(diagram: &Diagram, arc: &Arc) -> String {
    let link = link(diagram, arc.to);
    match arc.kind {
        ArcKind::Plain | ArcKind::Complement => link,
        ArcKind::Not => format!("not {link}"),
        ArcKind::NotNot => format!("not not {link}"),
        ArcKind::Inspection => format!("{link} (inspected or aggregated)"),
    }
}

fn link(diagram: &Diagram, position: usize) -> String {
    let name = name(diagram, position);
    format!("<a href=\"#shape{position}\">{name}</a>")
}

fn name(diagram: &Diagram, position: usize) -> String {
    let first_line = diagram.shapes[position].lines.first();
    escaped(first_line.map_or("", String::as_str))
}
