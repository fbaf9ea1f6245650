//! Pictures and pages.

use std::path::Path;

use serde_json::json;

use super::command::{Drawing, Format};
use super::{Console, Done, Failure, graphviz};
use crate::error::{Diagnostic, Error, Location};
use crate::explain::ontology::is_scaffolding;
use crate::explain::picture::{neighbourhood, predicate_picture, whole_picture};
use crate::explain::{Target, listing};

use crate::program::predicate::Literal;
use crate::render::dot::{self, Diagram, Subject};
use crate::render::{diagnostic, graph_page, html};
use crate::session::write_atomically;
use crate::words::joined;

const MOST_NODES: usize = 60;
const MOST_PROOFS: usize = 20;
/// How many of the statements on one source line a page quotes.
const MOST_STATEMENTS: usize = 20;

impl Console {
    pub(super) fn draw(&mut self, drawing: &Drawing) -> Done {
        let path = drawing.output.as_deref();
        let format = match path {
            Some(path) => format_of(path)?.unwrap_or(self.format),
            None => self.format,
        };
        let text = match format {
            Format::Html if drawing.predicates => graph_page::page(&self.diagram(drawing)?),
            Format::Html => self.page(drawing)?,
            _ => dot::source(&self.diagram(drawing)?),
        };
        self.deliver_picture(text, format, path)
    }

    /// Prints or writes a page or the DOT of a picture, which Graphviz draws if `format` needs it.
    pub(super) fn deliver_picture(
        &mut self,
        text: String,
        format: Format,
        path: Option<&Path>,
    ) -> Done {
        let bytes = match (format, path) {
            (Format::Svg, _) => self.drawn(&text, "svg")?,
            (Format::Png, _) => self.drawn(&text, "png")?,
            (_, Some(_)) => text.into_bytes(),
            (Format::Json, None) => return self.print_json(&json!({ "dot": text })),
            (_, None) => return self.print(&text),
        };
        match path {
            Some(path) => self.write_picture(path, &bytes),
            None => self.output.bytes(&bytes).map_err(Failure::Output),
        }
    }

    /// The picture that Graphviz makes of `source`. What it has to say is passed on.
    fn drawn(&mut self, source: &str, format: &str) -> Done<Vec<u8>> {
        let drawn = graphviz::draw(source, format)?;
        for line in drawn.warnings {
            let warning = Diagnostic::new(format!("Graphviz: {line}"));
            self.output
                .message(&diagnostic::warning(&warning, self.style));
        }
        Ok(drawn.picture)
    }

    pub(super) fn write_picture(&mut self, path: &Path, bytes: &[u8]) -> Done {
        if self.session.program().has_read(path) {
            let path = path.display();
            let message =
                format!("{path} is part of the program, and is not overwritten with a picture");
            return Err(Diagnostic::new(message).into());
        }

        write_atomically(path, bytes).map_err(|error| Error::io("write", path, error))?;
        self.confirm(&format!("Wrote {}.", path.display()))
    }

    fn diagram(&mut self, drawing: &Drawing) -> Done<Diagram> {
        let literal = drawing.literal.as_deref();
        let literal = literal.map(|text| self.session.target(text)).transpose()?;
        if drawing.proof {
            self.proof_diagram(literal, drawing)
        } else {
            self.graph_diagram(literal.as_ref(), drawing)
        }
    }

    fn proof_diagram(&mut self, literal: Option<Literal>, drawing: &Drawing) -> Done<Diagram> {
        let Some(literal) = literal else {
            let hint = "name one, as in `:dot p --proof` or `--literal p --proof`";
            return Err(Diagnostic::new("a proof needs a literal").hint(hint).into());
        };

        let request = drawing.why.request(self.depth.reach());
        let explanation = self.session.explain(&Target::Literal(literal), request)?;
        let diagram = dot::proof(&explanation, self.depth);
        if let Some(cut) = &diagram.cut {
            self.note_omission(Diagnostic::new(cut));
        }
        Ok(diagram)
    }

    fn graph_diagram(&mut self, literal: Option<&Literal>, drawing: &Drawing) -> Done<Diagram> {
        let most = match drawing.max_nodes {
            None => MOST_NODES,
            Some(0) => usize::MAX,
            Some(most) => most,
        };

        let mut workspace = self.session.workspace()?;
        let mut view = workspace.view();
        let diagram = match literal {
            Some(literal) => {
                let subject = Subject::Around(view.show(literal));
                dot::graph(neighbourhood(&mut view, literal, most)?, &subject)
            }
            None if drawing.predicates => {
                dot::graph(predicate_picture(&view, most), &Subject::Predicates)
            }
            None => dot::graph(whole_picture(&mut view, most)?, &Subject::Whole),
        };

        if let Some(cut) = &diagram.cut {
            self.note_omission(Diagnostic::new(cut).hint("`--max-nodes N` draws more"));
        }
        Ok(diagram)
    }

    fn note_omission(&mut self, omission: Diagnostic) {
        let note = diagnostic::warning(&omission.note(), self.style);
        self.output.message(&note);
    }

    fn page(&mut self, drawing: &Drawing) -> Done<String> {
        let mut targets = match &drawing.literal {
            Some(text) => self.session.targets(text, MOST_PROOFS + 1)?.first,
            None => Vec::from_iter(self.literals_for_page()?.into_iter().map(Target::Literal)),
        };
        if targets.len() > MOST_PROOFS {
            targets.truncate(MOST_PROOFS);
            self.note_omission(Diagnostic::new(format!(
                "the page has the first {MOST_PROOFS} proofs; name a literal for another"
            )));
        }

        let mut explanations = Vec::new();
        let request = drawing.why.request(html::reach(self.depth));
        for target in &targets {
            explanations.push(self.session.explain(target, request)?);
        }
        let line_text = |location: &Location| self.statements_at(location);
        Ok(html::page(&explanations, self.depth, self.style, line_text))
    }

    /// The root causes, and failing those, some conclusions.
    fn literals_for_page(&mut self) -> Done<Vec<Literal>> {
        let conflicts = self.session.conflicts()?;
        if !conflicts.is_empty() {
            return Ok(conflicts
                .into_iter()
                .map(|conflict| conflict.target)
                .collect());
        }

        // One more than a page takes shows that there are too many.
        let mut workspace = self.session.workspace()?;
        Ok(listing::conclusions(&workspace.view(), MOST_PROOFS + 1))
    }

    /// The statements that start on a line.
    pub(super) fn statements_at(&self, location: &Location) -> String {
        let program = self.session.program();
        let terms = self.session.terms();
        let ids = program.statements_at(location);
        let ids = ids.filter(|&id| !is_scaffolding(program, terms, id));
        let texts = ids.map(|id| program.shown_text(id, terms));
        joined(texts.take(MOST_STATEMENTS), " ")
    }
}

/// The format that a file's name asks for, if it asks for any.
pub(super) fn format_of(path: &Path) -> Result<Option<Format>, Diagnostic> {
    let ending = path
        .extension()
        .unwrap_or_default()
        .to_string_lossy()
        .to_lowercase();
    match ending.as_str() {
        "svg" => Ok(Some(Format::Svg)),
        "png" => Ok(Some(Format::Png)),
        "html" | "htm" => Ok(Some(Format::Html)),
        "dot" | "gv" => Ok(Some(Format::Dot)),
        "4sp" | "lp" | "asp" | "dl" | "csv" | "tsv" | "pdf" | "jpg" | "jpeg" => {
            let refusal = Diagnostic::new(format!("a picture cannot be written as .{ending}"));
            Err(refusal.hint("use .dot, .svg, .png or .html"))
        }
        _ => Ok(None),
    }
}
