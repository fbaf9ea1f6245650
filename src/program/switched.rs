//! A copy of a program in which a choice decides whether each of some statements is there.

use hashbrown::HashMap;

use super::edit::Edit;
use super::ids::StatementId;
use super::load::{Loader, Surroundings, Text};
use super::source::{Content, Origin};
use super::store::Program;
use super::term::Terms;
use crate::budget::Budget;
use crate::error::Result;
use crate::syntax::ast::{Item, Statement};
use crate::syntax::{Dialect, parse};

pub struct Switched {
    pub program: Program,
    pub terms: Terms,
    /// For each switch, the atom that holds where its statements are left out.
    pub switches: Vec<String>,
}

impl Program {
    /// `switch_of` gives facts and rules the numbers of their switches, each less than `count`.
    pub fn switched(
        &self,
        switch_of: &HashMap<StatementId, usize>,
        count: usize,
        terms: &Terms,
        budget: &Budget,
    ) -> Result<Switched> {
        let mut name = "dropped".to_owned();
        while self.predicates.find(false, &name, 1).is_some() {
            name.push('\'');
        }
        let switches: Vec<_> = (1..=count)
            .map(|number| format!("{name}({number})"))
            .collect();

        let mut text = format!("#show.\n{{ {name}(1..{count}) }}.\n");
        for source in self.sources_as_one_text() {
            for (id, content) in self.contents_in_force(source) {
                if !bears_on_answer_sets(content) {
                    continue;
                }
                let own = self.faithful_text(source, content, terms)?;
                text += &match switch_of.get(&id) {
                    Some(&switch) => unless(content, &own, &switches[switch]),
                    None => own,
                };
                text.push('\n');
            }
        }

        let mut switched = Switched {
            program: Program::default(),
            terms: Terms::default(),
            switches,
        };
        switched.read(text, budget)?;
        Ok(switched)
    }

    /// The statements in force, in order.
    pub fn statements(&self) -> impl Iterator<Item = StatementId> {
        self.all_runs().into_iter().flat_map(|run| run.iter())
    }
}

impl Switched {
    fn read(&mut self, text: String, budget: &Budget) -> Result<()> {
        let surroundings = Surroundings {
            budget,
            dialect: None,
            snapshots: &HashMap::new(),
        };
        let mut loader = Loader::new(
            &mut self.program,
            &mut self.terms,
            surroundings,
            Edit::default(),
        );
        loader.add_text(Text {
            name: "<repair>".into(),
            text,
            first_line: 1,
            origin: Origin::Text,
            dialect: Dialect::FourSp,
        })?;

        let edit = loader.finish()?.edit;
        self.program.apply(&edit, &mut self.terms, budget)?;
        Ok(())
    }
}

fn bears_on_answer_sets(content: Content<'_>) -> bool {
    match content {
        Content::Fact(..) | Content::Pin(_) => true,
        Content::Written(written) => matches!(
            written.statement,
            Statement::Rule(..)
                | Statement::External(_)
                | Statement::Const(..)
                | Statement::Hypothesis(..)
        ),
    }
}

/// A fact or rule whose text is `own`, with `not switch` in each of its conjunctions.
fn unless(content: Content<'_>, own: &str, switch: &str) -> String {
    if let Content::Written(written) = content
        && let Statement::Rule(head, body) = &written.statement
    {
        let guard = parse::literal(&format!("not {switch}")).expect("a switch is an atom");
        let mut body = body.clone();
        for conjunction in &mut body {
            conjunction.insert(0, Item::Literal(guard.clone()));
        }
        return Statement::Rule(head.clone(), body).to_string();
    }

    let atom = own.strip_suffix('.').expect("a fact ends with a full stop");
    format!("{atom} :- not {switch}.")
}
