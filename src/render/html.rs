//! Proofs as one page that needs no script and no network.

use std::collections::BTreeMap;
use std::fmt::Write;

use super::fold::{self, Depth, Line};
use super::outline::Outline;
use super::{safe, why};
use crate::error::Location;

/// A larger proof is folded as in a terminal, only deeper.
const MOST_STEPS: usize = 5000;
const OPEN_LEVELS: usize = 8;

/// The text of a line of a file.
pub type Lines<'a> = &'a dyn Fn(&Location) -> String;

fn escaped(text: &str) -> String {
    safe(text)
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
        .replace('\'', "&#39;")
}

pub fn page(title: &str, proofs: &[Outline<'_>], depth: Depth, line_text: Lines<'_>) -> String {
    let mut html = format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">\n<title>{}</title>\n<style>\n{}</style>\n</head>\n<body>\n",
        escaped(title),
        include_str!("page.css"),
    );
    let mut cited = BTreeMap::new();
    for (number, outline) in proofs.iter().enumerate() {
        let whole = Depth::Levels(if outline.nodes.len() <= MOST_STEPS {
            usize::MAX
        } else {
            60
        });
        proof(
            outline,
            number,
            if depth == Depth::Fitting {
                whole
            } else {
                depth
            },
            &mut cited,
            &mut html,
        );
    }
    html += "<h2>Source lines</h2>\n<table>\n";
    for (anchor, location) in cited.values() {
        let _ = writeln!(
            html,
            "<tr id=\"line{anchor}\"><th>{}</th><td><code>{}</code></td></tr>",
            escaped(&location.to_string()),
            escaped(&line_text(location))
        );
    }
    html + "</table>\n</body>\n</html>\n"
}

fn proof<'a>(
    outline: &Outline<'a>,
    number: usize,
    depth: Depth,
    cited: &mut BTreeMap<(&'a str, u32), (usize, &'a Location)>,
    html: &mut String,
) {
    let _ = writeln!(html, "<h1>{}</h1>", escaped(&outline.headline));
    let rows = fold::rows(outline, depth, None);
    let mut open = Vec::new();
    for (position, row) in rows.iter().enumerate() {
        while open.pop_if(|level| *level >= row.level).is_some() {
            html.push_str("</details>\n");
        }
        let label = |node: usize| {
            format!(
                "<b class=\"{}\">{}</b>",
                outline.nodes[node]
                    .value
                    .map_or("none", |value| value.letter()),
                escaped(&outline.nodes[node].label)
            )
        };
        let content = match row.line {
            Line::Folded(fold) => format!("<i>{}</i>", why::fold_label(fold)),
            Line::ShownAbove(node) => {
                format!(
                    "{} <a href=\"#step{number}-{node}\">shown above</a>",
                    label(node)
                )
            }
            Line::Resumed(node) => {
                format!(
                    "<span id=\"rest{number}-{node}\">{} continued</span>",
                    label(node)
                )
            }
            Line::Node(position) | Line::Continued(position) => {
                let node = &outline.nodes[position];
                let mut content = format!(
                    "<span id=\"step{number}-{position}\">{}</span> <code>{}</code>",
                    label(position),
                    escaped(&node.reason)
                );
                if let Some(source) = node.source {
                    let next = cited.len();
                    let (anchor, _) = cited
                        .entry((&source.file, source.line))
                        .or_insert((next, source));
                    let _ = write!(
                        content,
                        " <a href=\"#line{anchor}\">{}</a>",
                        escaped(&source.to_string())
                    );
                }
                let _ = write!(content, " <small>{}</small>", escaped(&node.bindings));
                if matches!(row.line, Line::Continued(_)) {
                    let _ = write!(
                        content,
                        " <a href=\"#rest{number}-{position}\">continued below</a>"
                    );
                }
                content
                    + &node
                        .notes
                        .iter()
                        .map(|note| format!("<br><i>{}</i>", escaped(note)))
                        .collect::<String>()
            }
        };
        if rows
            .get(position + 1)
            .is_some_and(|next| next.level > row.level)
        {
            let _ = writeln!(
                html,
                "<details{}><summary>{content}</summary>",
                if row.level < OPEN_LEVELS { " open" } else { "" }
            );
            open.push(row.level);
        } else {
            let _ = writeln!(html, "<div>{content}</div>");
        }
    }
    html.push_str(&"</details>\n".repeat(open.len()));
    outline.remarks.iter().for_each(|(indent, remark)| {
        _ = writeln!(html, "<p class=\"indent{indent}\">{}</p>", escaped(remark))
    });
}
