//! Some statements as a program of their own, in words that clingo reads wherever it has them.

use std::collections::BTreeSet;

use super::constants::definitions;
use super::ids::StatementId;
use super::store::Program;
use super::term::Terms;
use crate::syntax::Dialect;
use crate::syntax::ast::{Head, Item, Statement};
use crate::words::joined;

pub struct Excerpt {
    /// A statement to a line, each with its place in a comment.
    pub text: String,
    pub dialect: Dialect,
}

impl Program {
    /// The `#const` and `#prefix` statements that give values to names in `statements`.
    pub fn constants_in(&self, statements: &[StatementId], terms: &Terms) -> BTreeSet<StatementId> {
        let mut found = BTreeSet::new();
        if self.constants.is_empty() {
            return found;
        }
        let definitions = definitions(self);
        let mut prefixes = self.bound_prefixes();
        prefixes.sort_by(|one, other| one.name.cmp(&other.name));
        prefixes.dedup_by(|next, first| next.name == first.name);

        let is_in_name = |letter: char| letter.is_alphanumeric() || matches!(letter, '_' | '\'');
        let mut waiting = statements.to_vec();
        while let Some(id) = waiting.pop() {
            if self.source_of(id).is_data() {
                continue;
            }
            let text = self.text(id, terms);
            for prefix in &prefixes {
                if text.contains(&format!("{}:", prefix.name)) {
                    found.insert(prefix.statement);
                }
            }
            for word in text.split(|letter| !is_in_name(letter)) {
                if let Some(definition) = definitions.get(word)
                    && found.insert(definition.statement)
                {
                    waiting.push(definition.statement);
                }
            }
        }
        found
    }

    /// The facts and rules `statements`, after the constants that they use.
    pub fn excerpt(&self, statements: &[StatementId], terms: &Terms) -> Excerpt {
        let mut written = statements.iter().filter_map(|&id| self.written(id));
        let mut text = String::new();
        let mut dialect = Dialect::Clingo;
        if written.any(|written| written.statement.has_disjunctive_body()) {
            dialect = Dialect::FourSp;
            text += &format!("{}\n", Statement::Dialect(dialect));
        }

        for &id in self
            .constants_in(statements, terms)
            .iter()
            .chain(statements)
        {
            let statement = match self.written(id) {
                Some(written) if dialect == Dialect::Clingo => for_clingo(&written.statement),
                _ => self.text(id, terms),
            };
            let place = self.location(id).to_string().replace(char::is_control, " ");
            text += &format!("{statement}  % {place}\n");
        }
        Excerpt { text, dialect }
    }
}

/// clingo ends the condition of a conditional literal with `;`, where we print brackets.
fn for_clingo(statement: &Statement) -> String {
    let Statement::Rule(head, body) = statement else {
        return statement.to_string();
    };
    let items = || body.iter().flatten();
    if !items().any(|item| matches!(item, Item::Conditional(..))) {
        return statement.to_string();
    }

    let spelt = items().map(|item| match item {
        Item::Conditional(element, _) if element.condition.is_empty() => {
            format!("{element} : #true")
        }
        Item::Conditional(element, _) => element.to_string(),
        _ => item.to_string(),
    });
    let body = joined(spelt, "; ");
    match head {
        Head::Disjunction(elements) if elements.is_empty() => format!(":- {body}."),
        _ => format!("{head} :- {body}."),
    }
}
