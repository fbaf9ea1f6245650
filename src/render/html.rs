//! Proofs as one page that needs no script and no network.

use std::collections::BTreeMap;

use super::fold::{self, Depth, Line, Row};
use super::outline::{self, NodeId, Outline, Words, mention, words};
use super::style::{Style, safe};
use crate::error::Location;
use crate::explain::{Explanation, Reach};
use crate::id::Id;

/// A larger proof is folded as in a terminal, only deeper.
const MOST_STEPS: usize = 5000;
const SCREENS_IN_A_PAGE: usize = 20;
const LEVELS_OF_LARGE_PROOF: usize = 60;
/// Deeper levels are closed until the reader opens them.
const OPEN_LEVELS: usize = 8;

/// How much of an explanation it takes to fill a page.
pub fn reach(depth: Depth) -> Reach {
    match depth {
        Depth::Fitting => Reach::SCREEN.times(SCREENS_IN_A_PAGE),
        chosen => chosen.reach(),
    }
}

/// A page with each of `explanations`, and then the source lines that they cite.
pub fn page(
    explanations: &[Explanation],
    depth: Depth,
    style: Style,
    line_text: impl Fn(&Location) -> String,
) -> String {
    let title = match explanations {
        [only] => format!("Why {} is {}", only.literal, only.value),
        _ => "Proofs".to_owned(),
    };
    let mut page = Page::new(&title);

    for (number, explanation) in explanations.iter().enumerate() {
        page.add_proof(explanation, number, depth);
        page.add_remarks(explanation, style);
    }
    page.finish(line_text)
}

pub(super) fn head(title: &str) -> String {
    let title = escaped(title);
    let css = include_str!("page.css");
    format!(
        r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>{title}</title>
<style>
{css}</style>
</head>
<body>
"#
    )
}

pub(super) fn escaped(text: &str) -> String {
    safe(text)
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
        .replace('\'', "&#39;")
}

pub(super) struct Page<'a> {
    pub html: String,
    /// The source lines that have links to them, by file and line.
    cited: BTreeMap<(&'a str, u32), Citation<'a>>,
}

struct Citation<'a> {
    anchor: usize,
    location: &'a Location,
}

/// One of the proofs of a page.
struct Proof<'a> {
    outline: Outline<'a>,
    number: usize,
}

impl Proof<'_> {
    /// What tells a node from all others on the page.
    fn anchor(&self, node: NodeId) -> String {
        format!("{}-{}", self.number, node.index())
    }
}

impl<'a> Page<'a> {
    pub fn new(title: &str) -> Page<'a> {
        Page {
            html: head(title),
            cited: BTreeMap::new(),
        }
    }

    /// Ends the page with the source lines that it cites.
    pub fn finish(mut self, line_text: impl Fn(&Location) -> String) -> String {
        self.add_source_lines(line_text);
        self.html + "</body>\n</html>\n"
    }

    pub fn add_proof(&mut self, explanation: &'a Explanation, number: usize, depth: Depth) {
        self.html += &format!("<h1>{}</h1>\n", escaped(&outline::headline(explanation)));

        let outline = Outline::new(explanation);
        let depth = match depth {
            Depth::Fitting if outline.nodes().len() <= MOST_STEPS => Depth::ALL,
            Depth::Fitting => Depth::Levels(LEVELS_OF_LARGE_PROOF),
            chosen => chosen,
        };
        let rows = fold::rows(&outline, depth);
        self.add_rows(&Proof { outline, number }, &rows);
    }

    /// A row with children is a `<details>`, which the reader can close.
    fn add_rows(&mut self, proof: &Proof<'a>, rows: &[Row]) {
        let mut open_levels = Vec::new();
        for (position, row) in rows.iter().enumerate() {
            while open_levels.pop_if(|level| *level >= row.level).is_some() {
                self.html += "</details>\n";
            }

            let content = self.content(proof, row.line);
            if fold::has_children(rows, position) {
                let open = if row.level < OPEN_LEVELS { " open" } else { "" };
                self.html += &format!("<details{open}><summary>{content}</summary>\n");
                open_levels.push(row.level);
            } else {
                self.html += &format!("<div>{content}</div>\n");
            }
        }
        self.html += &"</details>\n".repeat(open_levels.len());
    }

    fn content(&mut self, proof: &Proof<'a>, line: Line) -> String {
        let node = match line {
            Line::Folded(fold) => return format!("<i>{}</i>", fold.label()),
            Line::Node(node)
            | Line::ShownAbove(node)
            | Line::Continued(node)
            | Line::Resumed(node) => node,
        };
        let words = match line {
            Line::ShownAbove(_) => mention(&proof.outline, node),
            _ => words(&proof.outline, node),
        };
        let anchor = proof.anchor(node);
        let label = label(&words);

        match line {
            Line::ShownAbove(_) => format!(r##"{label} <a href="#step{anchor}">shown above</a>"##),
            Line::Resumed(_) => format!(r#"<span id="rest{anchor}">{label} continued</span>"#),
            _ => {
                let mut content = format!(r#"<span id="step{anchor}">{label}</span>"#);
                content += &self.grounds(&words);
                if let Line::Continued(_) = line {
                    content += &format!(r##" <a href="#rest{anchor}">continued below</a>"##);
                }
                for note in &words.notes {
                    content += &format!("<br><i>{}</i>", escaped(note));
                }
                content
            }
        }
    }

    /// The reason, a link to its source line, and the bindings.
    fn grounds(&mut self, words: &Words<'a>) -> String {
        let mut html = String::new();
        if !words.reason.is_empty() {
            html += &format!(" <code>{}</code>", escaped(&words.reason));
        }
        if let Some(source) = words.source {
            html += &format!(" {}", self.link_to(source));
        }
        html + &format!(" <small>{}</small>", escaped(&words.bindings))
    }

    pub fn link_to(&mut self, source: &'a Location) -> String {
        let anchor = self.cite(source);
        let place = escaped(&source.to_string());
        format!(r##"<a href="#line{anchor}">{place}</a>"##)
    }

    /// Has a source line listed at the end of the page, and returns its anchor.
    fn cite(&mut self, location: &'a Location) -> usize {
        let anchor = self.cited.len();
        let entry = self.cited.entry((&location.file, location.line));
        entry.or_insert(Citation { anchor, location }).anchor
    }

    pub fn add_remarks(&mut self, explanation: &Explanation, style: Style) {
        for remark in outline::remarks(explanation, style) {
            let text = escaped(&remark.text);
            self.html += &format!("<p class=\"indent{}\">{text}</p>\n", remark.indent);
        }
    }

    fn add_source_lines(&mut self, line_text: impl Fn(&Location) -> String) {
        if self.cited.is_empty() {
            return;
        }
        self.html += "<h2>Source lines</h2>\n<table>\n";
        for Citation { anchor, location } in self.cited.values() {
            let place = escaped(&location.to_string());
            let text = escaped(&line_text(location));
            self.html += &format!(
                "<tr id=\"line{anchor}\"><th>{place}</th><td><code>{text}</code></td></tr>\n"
            );
        }
        self.html += "</table>\n";
    }
}

fn label(words: &Words<'_>) -> String {
    let class = words.value.map_or("none", |value| value.letter());
    format!(r#"<b class="{class}">{}</b>"#, escaped(&words.label))
}
