//! Pictures and pages, and the call to Graphviz.

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

use serde_json::json;

use super::command::{Drawing, Format};
use super::{Console, Done, Failure};
use crate::error::{Diagnostic, Error, Location, cause};
use crate::explain::{Explainer, Explanation, listing};
use crate::program::load::absolute;
use crate::program::predicate::Role;
use crate::render::outline::Outline;
use crate::render::{diagnostic, dot, html};
use crate::session::write_atomically;

const MOST_NODES: usize = 60;
const MOST_PROOFS: usize = 20;

impl Console {
    pub(super) fn draw(&mut self, drawing: &Drawing) -> Done {
        let ending = drawing
            .output
            .as_deref()
            .and_then(Path::extension)
            .map(|ending| ending.to_string_lossy().to_lowercase());
        let format = match ending.as_deref() {
            Some("svg") => Format::Svg,
            Some("png") => Format::Png,
            Some("html" | "htm") => Format::Html,
            Some("dot" | "gv") => Format::Dot,
            Some(
                other @ ("4sp" | "lp" | "asp" | "dl" | "csv" | "tsv" | "pdf" | "jpg" | "jpeg"),
            ) => {
                return Err(
                    Diagnostic::new(format!("a picture cannot be written as .{other}"))
                        .hint("use .dot, .svg, .png or .html")
                        .into(),
                );
            }
            _ => self.format,
        };
        let text = if format == Format::Html {
            self.page(drawing.literal.as_deref())?
        } else {
            self.dot(drawing)?
        };
        let bytes = match format {
            Format::Svg => graphviz(&text, "svg")?,
            Format::Png => graphviz(&text, "png")?,
            Format::Json if drawing.output.is_none() => {
                return self.print_json(&json!({ "dot": text }));
            }
            _ if drawing.output.is_none() => return self.print(&text),
            _ => text.into_bytes(),
        };
        let Some(path) = &drawing.output else {
            return self.output.bytes(&bytes).map_err(Failure::Output);
        };
        let target = absolute(path);
        if self.session.program().has_read(path) {
            return Err(Diagnostic::new(format!(
                "{} is part of the program, and is not overwritten with a picture",
                path.display()
            ))
            .into());
        }
        write_atomically(&target, &bytes).map_err(|error| Error::io("write", path, error))?;
        self.confirm(&format!("Wrote {}.", path.display()))
    }

    fn dot(&mut self, drawing: &Drawing) -> Done<String> {
        let literal = drawing
            .literal
            .as_deref()
            .map(|text| self.session.target(text))
            .transpose()?;
        let most = drawing
            .max_nodes
            .map_or(MOST_NODES, |most| if most == 0 { usize::MAX } else { most });
        let mut workspace = self.session.workspace()?;
        let mut view = workspace.view();
        let mut explainer = Explainer::new(&mut view);
        let (picture, title) = match &literal {
            Some(literal) if drawing.proof => {
                let explanation = explainer.explain(literal)?;
                let outline = Outline::new(&explanation, self.style);
                (dot::proof(&outline, self.depth), outline.headline)
            }
            None if drawing.proof => {
                return Err(Diagnostic::new("a proof needs a literal")
                    .hint("name one, as in `:dot p --proof` or `--literal p --proof`")
                    .into());
            }
            Some(literal) => (
                explainer.neighbourhood(literal, most)?,
                format!("The neighbourhood of {}", explainer.view.show(literal)),
            ),
            None if drawing.predicates => (
                explainer.predicate_picture(most),
                "The graph of predicates".to_owned(),
            ),
            None => (
                explainer.whole_picture(most)?,
                "The dependency graph".to_owned(),
            ),
        };
        if let Some(cut) = &picture.cut {
            let note = Diagnostic::new(cut).note();
            self.output.message(&diagnostic::warning(
                &if drawing.proof {
                    note
                } else {
                    note.hint("`--max-nodes N` draws more")
                },
                self.style,
            ));
        }
        Ok(dot::graph(&picture, &title, drawing.proof))
    }

    /// The proof of `literal`; without one, those of the root causes, or failing those, of the last conclusions.
    fn page(&mut self, literal: Option<&str>) -> Done<String> {
        let mut targets: Vec<_> = match literal {
            Some(text) => vec![self.session.target(text)?],
            None => self
                .session
                .conflicts()?
                .into_iter()
                .map(|conflict| conflict.target)
                .collect(),
        };
        if targets.is_empty() {
            let mut workspace = self.session.workspace()?;
            let view = workspace.view();
            let signs = listing::predicates_where(&view, |role| *role == Role::Visible)
                .into_iter()
                .flat_map(|signed| [signed, signed.complement()]);
            let derived = signs.flat_map(|signed| {
                listing::sorted(
                    &view,
                    view.entries(signed)
                        .filter(|&entry| view.fact(entry).is_none()),
                    MOST_PROOFS + 1,
                )
            });
            targets = derived.map(|entry| view.literal(entry)).collect();
        }
        if targets.len() > MOST_PROOFS {
            self.output.message(&diagnostic::warning(
                &Diagnostic::new(format!(
                    "the page has the first {MOST_PROOFS} proofs; name a literal for another"
                ))
                .note(),
                self.style,
            ));
        }
        let explanations: Vec<Explanation> = targets
            .iter()
            .take(MOST_PROOFS)
            .map(|target| self.session.explain(target))
            .collect::<Result<_, _>>()?;
        let outlines: Vec<_> = explanations
            .iter()
            .map(|explanation| Outline::new(explanation, self.style))
            .collect();
        let title = if let [only] = &explanations[..] {
            format!("Why {} is {}", only.literal, only.value)
        } else {
            "Proofs".to_owned()
        };
        Ok(html::page(&title, &outlines, self.depth, &|location| {
            self.statements_at(location)
        }))
    }

    /// The statements that start on a line.
    fn statements_at(&self, location: &Location) -> String {
        let program = self.session.program();
        let ids = program.statements_at(location);
        crate::words::joined(
            ids.take(20)
                .map(|id| program.text(id, self.session.terms())),
            " ",
        )
    }
}

fn graphviz(source: &str, format: &str) -> Result<Vec<u8>, Diagnostic> {
    let failed =
        |why: String| Diagnostic::new(format!("Graphviz could not draw the picture: {why}"));
    let mut child = Command::new("dot")
        .arg(format!("-T{format}"))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .map_err(|error| match error.kind() {
            std::io::ErrorKind::NotFound => Diagnostic::new(format!(
                "a .{format} picture needs Graphviz, and its `dot` is not on the PATH"
            ))
            .hint("install Graphviz, or write a .dot or .html file, which need nothing"),
            _ => failed(cause(&error)),
        })?;
    // `dot` reads all of its input before it writes, and if it stops early, its status tells why.
    let _ = child
        .stdin
        .take()
        .map(|mut input| input.write_all(source.as_bytes()));
    let output = child
        .wait_with_output()
        .map_err(|error| failed(cause(&error)))?;
    if output.status.success() {
        Ok(output.stdout)
    } else {
        Err(failed(
            String::from_utf8_lossy(&output.stderr).trim().to_owned(),
        ))
    }
}
