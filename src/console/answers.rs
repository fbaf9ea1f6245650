//! The answers to the last query, in another order or in a file.

use std::cmp::Ordering;
use std::path::Path;

use super::command::{Direction, SortKey};
use super::state::{Console, Done};
use crate::error::{Diagnostic, Error};
use crate::explain::Audience;
use crate::explain::query::{Answer, Answers, Wanted};
use crate::render::{export, reports};
use crate::session::write_atomically;
use crate::words::{counted, joined};

impl Console {
    pub(super) fn sort(&mut self, order: Vec<SortKey>) -> Done {
        let (text, _) = self.last_query()?;
        let mut answers = self.sorted_answers(&text, &order)?;
        self.queried = Some((text.clone(), order));

        let most = self.most(false);
        answers.first.truncate(most);
        self.answer(&reports::Query {
            text: &text,
            answers,
            most,
        })
    }

    pub(super) fn export(&mut self, path: &Path) -> Done {
        let name = path.display();
        let ending = path.extension().unwrap_or_default().to_ascii_lowercase();
        let write = match ending.to_str() {
            Some("csv") => export::csv,
            Some("json") => export::json,
            _ => {
                return Err(
                    Diagnostic::new(format!("{name} ends in neither .csv nor .json")).into(),
                );
            }
        };
        if self.session.program().has_read(path) {
            let message =
                format!("{name} is part of the program, and is not overwritten with answers");
            return Err(Diagnostic::new(message).into());
        }

        let (text, order) = self.last_query()?;
        let answers = self.sorted_answers(&text, &order)?.first;
        write_atomically(path, write(&answers).as_bytes())
            .map_err(|error| Error::io("write", path, error))?;
        self.confirm(&format!(
            "Wrote {} to {name}.",
            counted(answers.len(), "answer")
        ))
    }

    fn last_query(&self) -> Result<(String, Vec<SortKey>), Diagnostic> {
        self.queried.clone().ok_or_else(|| {
            Diagnostic::new("there has been no query").hint("ask one first, such as `?- p(X,Y).`")
        })
    }

    /// All answers in the current model.
    fn sorted_answers(&mut self, text: &str, order: &[SortKey]) -> Done<Answers> {
        let wanted = Wanted {
            most: usize::MAX,
            audience: Audience::Library,
        };
        let mut answers = self.session.answers(text, wanted)?;

        if let Some(answer) = answers.first.first()
            && let Some(key) = order
                .iter()
                .find(|key| answer.term(&key.variable).is_none())
        {
            let variables = joined(answer.terms().map(|(variable, _)| variable), ", ");
            let error = Diagnostic::new(format!("the query has no variable `{}`", key.variable));
            return Err(error.hint(format!("it has these: {variables}")).into());
        }
        answers
            .first
            .sort_by(|one, other| compare(one, other, order));
        Ok(answers)
    }
}

fn compare(one: &Answer, other: &Answer, order: &[SortKey]) -> Ordering {
    for key in order {
        let ordering = one.term(&key.variable).cmp(&other.term(&key.variable));
        match key.direction {
            _ if ordering.is_eq() => {}
            Direction::Rising => return ordering,
            Direction::Falling => return ordering.reverse(),
        }
    }
    Ordering::Equal
}
