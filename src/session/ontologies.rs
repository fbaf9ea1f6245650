//! What only ontologies need: labels in questions, and writing an alignment.

use std::borrow::Cow;
use std::path::Path;
use std::sync::LazyLock;

use regex::Regex;

use super::files::{Saved, Written};
use super::state::Session;
use crate::error::{Diagnostic, Result, closest};
use crate::explain::repair::{Action, Repair};
use crate::program::question::locate;
use crate::read::ending;
use crate::syntax::print::quoted;
use crate::syntax::{Fault, Span};
use crate::words::{counted, some_of};

/// A string, or else `prefix:'label'`, `'label'` or `<iri>` with what ends an argument. A label may
/// have a quote in it.
static NAME: LazyLock<Regex> = LazyLock::new(|| {
    let pattern = r#""(?:[^"\\]|\\.)*"|((?:\w+:|\B)'.*?'|<\w+:[^\s<>]*>)\s*(?:[,;.)]|$)"#;
    Regex::new(pattern).expect("the pattern is valid")
});

const MOST_BEARERS_NAMED: usize = 5;

impl Session {
    /// A question with the IRI in place of each name that explanations or editors have for it.
    pub(super) fn without_labels<'t>(&self, text: &'t str) -> Result<Cow<'t, str>> {
        if !self.program.has_library() || !text.contains(['\'', '<']) {
            return Ok(text.into());
        }

        let mut plain = String::new();
        let mut copied = 0;
        for name in NAME.captures_iter(text).filter_map(|found| found.get(1)) {
            // Elsewhere a quote may be a prime, and `<` a comparison.
            let starts_argument = text[..name.start()].trim_end().ends_with(['(', ',']);
            if !starts_argument && name.as_str().starts_with(['\'', '<']) {
                continue;
            }

            let span = Span::new(name.start(), name.end());
            plain += &text[copied..name.start()];
            plain += &self.bearer(name.as_str(), span).map_err(locate(text))?;
            copied = name.end();
        }
        Ok((plain + &text[copied..]).into())
    }

    fn bearer(&self, name: &str, span: Span) -> Result<String, Fault> {
        if let Some(iri) = name.strip_prefix('<') {
            return Ok(quoted(iri.trim_end_matches('>')));
        }

        let glossary = self.program.glossary(&self.terms);
        let bearers = glossary.bearers(name).into_iter();
        let mut bearers: Vec<_> = bearers.map(|iri| self.terms.show(iri)).collect();
        bearers.sort();

        match &bearers[..] {
            [only] => Ok(only.clone()),
            [] => {
                let hint = match closest(name, glossary.names_like(name)) {
                    Some(close) => format!("did you mean {close}?"),
                    None => "`?- label(X,Text).` lists the labels".to_owned(),
                };
                Err(Fault::new(span, "nothing has this name").hint(hint))
            }
            several => {
                let hint = format!("write one of {}", some_of(several, MOST_BEARERS_NAMED));
                Err(Fault::new(span, "several things have this label").hint(hint))
            }
        }
    }

    /// Fails if an alignment could not be written to `path`, whatever is dropped from it.
    pub(crate) fn check_alignment_target(&self, path: &Path) -> Result<()> {
        let name = path.display();
        let has_other_data = self
            .program
            .readings_of(path)
            .any(|source| source.original().is_none());

        let refusal = if self.program.alignments().next().is_none() {
            format!("{name} is not written: only an alignment can be, and none is loaded")
        } else if has_other_data {
            format!("{name} is part of the program, and is not overwritten with an alignment")
        } else if !matches!(ending(path).as_str(), "rdf" | "xml" | "")
            || name.to_string().ends_with(".gz")
        {
            format!("{name} is not written: an alignment goes into a .rdf or .xml file")
        } else {
            return Ok(());
        };
        Err(Diagnostic::new(refusal)
            .hint("`:save FILE.4sp` writes everything as a program")
            .into())
    }

    /// Writes the loaded alignment without the mappings that are dropped, or that `repair` would drop.
    pub(crate) fn save_alignment(&mut self, path: &Path, repair: Option<&Repair>) -> Result<Saved> {
        self.check_alignment_target(path)?;

        let mut to_be_dropped = Vec::new();
        for change in repair.iter().flat_map(|repair| &repair.changes) {
            if let Action::Drop(statement) = change.action {
                to_be_dropped.push(statement);
            }
        }
        to_be_dropped.sort_unstable();

        let alignment = self.program.alignment(&to_be_dropped)?;
        let kept = self.write_text(path, &alignment.text)?;
        if alignment.dropped_elsewhere > 0 {
            let others = counted(alignment.dropped_elsewhere, "other statement");
            let message = format!("{} does not show the dropping of {others}", path.display());
            self.warnings
                .push(Diagnostic::new(message).hint("change their files by hand"));
        }
        let written = Written::Mappings(alignment.mappings);
        Ok(Saved { written, kept })
    }
}
