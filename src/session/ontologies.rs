//! What only ontologies need: labels in questions, and writing an alignment.

use std::borrow::Cow;
use std::sync::LazyLock;

use regex::Regex;

use super::state::Session;
use crate::error::{Diagnostic, Result, closest};
use crate::program::question::locate;
use crate::syntax::{Fault, Span};
use crate::words::{counted, some_of};

/// A string, or else `prefix:'label'` with what ends an argument. A label may have a quote in it.
static LABELLED: LazyLock<Regex> = LazyLock::new(|| {
    let pattern = r#""(?:[^"\\]|\\.)*"|(\w+:'.*?')\s*(?:[,;.)]|$)"#;
    Regex::new(pattern).expect("the pattern is valid")
});

const MOST_BEARERS_NAMED: usize = 5;

impl Session {
    /// A question with the IRI in place of each `prefix:'label'`, as explanations write them.
    pub(super) fn without_labels<'t>(&self, text: &'t str) -> Result<Cow<'t, str>> {
        if !self.program.has_library() || !text.contains(":'") {
            return Ok(text.into());
        }

        let mut plain = String::new();
        let mut copied = 0;
        for name in LABELLED
            .captures_iter(text)
            .filter_map(|found| found.get(1))
        {
            let span = Span::new(name.start(), name.end());
            plain += &text[copied..name.start()];
            plain += &self.bearer(name.as_str(), span).map_err(locate(text))?;
            copied = name.end();
        }
        Ok((plain + &text[copied..]).into())
    }

    fn bearer(&self, name: &str, span: Span) -> Result<String, Fault> {
        let glossary = self.program.glossary(&self.terms);
        let bearers = glossary.bearers(name).iter();
        let mut bearers: Vec<_> = bearers.map(|&iri| self.terms.show(iri)).collect();
        bearers.sort();

        match &bearers[..] {
            [only] => Ok(only.clone()),
            [] => {
                let hint = match closest(name, glossary.labelled_names()) {
                    Some(close) => format!("did you mean {close}?"),
                    None => "`?- label(X,Text).` lists the labels".to_owned(),
                };
                Err(Fault::new(span, "nothing with this prefix has this label").hint(hint))
            }
            several => {
                let hint = format!("write one of {}", some_of(several, MOST_BEARERS_NAMED));
                Err(Fault::new(span, "several things have this label").hint(hint))
            }
        }
    }
}
