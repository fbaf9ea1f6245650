//! Saying what is in doubt.

use super::edit::TEXT;
use super::state::Session;
use crate::error::{Diagnostic, Result};
use crate::explain::suspects::{self, Suspects};
use crate::program::question::locate;
use crate::syntax::parse::Parser;
use crate::syntax::{Dialect, Fault, Span, count_lines, print};

impl Session {
    /// Limits what may be blamed or changed, as the directive `#suspect` does. `suspect` is a
    /// pattern such as `says(_,_,_)` or the name of a file, and may go on with a weight:
    /// `says(S,_,_) weight W : trust(S,W)`. Each call adds to the suspects.
    pub fn suspect(&mut self, suspect: &str) -> Result<()> {
        self.suspect_named(TEXT, self.lines_added + 1, suspect)?;
        self.lines_added += 1 + count_lines(suspect.trim_end());
        Ok(())
    }

    /// As [`Session::suspect`], for text on `line` of something called `name`.
    pub(crate) fn suspect_named(&mut self, name: &str, line: u32, suspect: &str) -> Result<()> {
        let directive = self.directive_for(suspect)?;
        self.add_named(name, line, &directive, None)
    }

    /// Drops the `#suspect` that says this, or else all of them. Returns how many there were.
    pub(crate) fn unsuspect(&mut self, suspect: Option<&str>) -> Result<usize> {
        if let Some(suspect) = suspect {
            return self.remove(&self.directive_for(suspect)?);
        }
        let all: Vec<_> = self.program.suspicions().map(|(id, _)| id).collect();
        if all.is_empty() {
            return Err(Diagnostic::new("the program has no `#suspect`").into());
        }
        Ok(self.drop_statements(all)?.count())
    }

    /// Puts quotes around a file's name, which a shell or a user will have left out.
    fn directive_for(&self, suspect: &str) -> Result<String> {
        let suspect = suspect.trim().trim_end_matches('.');
        let (doubted, rest) = suspect.split_at(suspect.find(" weight ").unwrap_or(suspect.len()));

        let looks_like_file = doubted.contains('.') && !doubted.contains(['(', '"']);
        let directive = if looks_like_file || self.program.has_file(doubted) {
            format!("#suspect {}{rest}.", print::quoted(doubted))
        } else {
            format!("#suspect {suspect}.")
        };

        let mut parser = Parser::new(&directive, Dialect::FourSp);
        let is_well_formed = matches!(parser.next(), Some(Ok(_)));
        if is_well_formed && parser.next().is_some() {
            let fault = Fault::new(Span::whole(suspect), "expected one pattern or one file");
            return Err(locate(suspect)(fault));
        }
        Ok(directive)
    }

    /// What the `#suspect` statements come to in the current model.
    pub(crate) fn suspects(&mut self) -> Result<Suspects> {
        self.with_queries(Session::find_suspects)
    }

    fn find_suspects(&mut self) -> Result<Suspects> {
        let queries = self.program.suspicion_queries(&mut self.terms)?;
        let mut warnings = Vec::new();
        let found = suspects::find(&mut self.workspace()?, queries, &mut warnings);
        self.warnings.extend(warnings);
        found
    }
}
