//! Pinning hypotheses: by hand, from a search, or from clingo's answer.

use hashbrown::HashMap;

use super::edit::TEXT;
use super::history::Deed;
use super::state::Session;
use crate::error::{Diagnostic, Result};
use crate::explain::listing::{self, Model};
use crate::program::StatementId;
use crate::program::edit::Edit;
use crate::program::load::{Loader, Text};
use crate::program::predicate::Literal;
use crate::program::question::locate;
use crate::program::schedule::Trial;
use crate::program::source::{GroundPin, Origin};
use crate::search::{Candidate, adopt};
use crate::syntax::ast::Statement;
use crate::syntax::{Dialect, Fault, parse};
use crate::value::Decimal;
use crate::words::joined;

/// By hand.
impl Session {
    /// Pins hypotheses, such as `not q = t` or `not abnormal(_) = t, not r = f`, as one edit.
    /// Each takes the place of any on the same literal.
    pub fn pin(&mut self, hypothesis: &str) -> Result<()> {
        self.pin_named(TEXT, self.lines_added + 1, hypothesis)?;
        self.lines_added += 1;
        Ok(())
    }

    pub(crate) fn pin_named(&mut self, name: &str, line: u32, text: &str) -> Result<()> {
        let mut values = HashMap::new();
        let mut statements = Vec::new();
        let mut replaced = Vec::new();
        for (span, statement) in parse::hypotheses(text).map_err(locate(text))? {
            let Statement::Hypothesis(atom, assumed) = &statement else {
                continue;
            };
            let atom = atom.to_string();
            match values.insert(atom.clone(), *assumed) {
                None => {
                    replaced.extend(self.pins_meaning_text(&atom));
                    statements.push(statement);
                }
                Some(earlier) if earlier == *assumed => {}
                Some(_) => {
                    let message = format!("`not {atom}` is assumed both t and f");
                    return Err(locate(text)(Fault::new(span, message)));
                }
            }
        }

        let text = Text {
            name: name.into(),
            text: joined(statements, " "),
            first_line: line,
            origin: Origin::Text,
            dialect: Dialect::FourSp,
        };
        self.add_text(self.program.dropping(replaced), text)?;
        Ok(())
    }

    /// Leaves pinned hypotheses, such as `not q` or `not q, not r`, to the automatic choice again.
    pub fn unpin(&mut self, default_literal: &str) -> Result<()> {
        let atoms = parse::default_literals(default_literal).map_err(locate(default_literal))?;
        let mut statements = Vec::new();
        for atom in atoms {
            let pins = self.program.hypotheses_on(&atom.to_string(), &self.terms);
            if pins.is_empty() {
                let error = Diagnostic::new(format!("no hypothesis is pinned on `not {atom}`"))
                    .hint("`:hyps` lists them; a pattern is unpinned as it was written");
                return Err(error.into());
            }
            statements.extend(pins);
        }
        self.drop_statements(statements)?;
        Ok(())
    }

    /// Returns how many hypotheses were pinned.
    pub(crate) fn unpin_all(&mut self) -> Result<usize> {
        let all = self.program.hypotheses(&self.terms).collect();
        Ok(self.drop_statements(all)?.count())
    }

    pub(crate) fn has_pins(&self) -> bool {
        self.program.hypotheses(&self.terms).next().is_some()
    }

    /// Whether there are pins other than those that adopted a model.
    pub(crate) fn has_own_pins(&self) -> bool {
        let adopted = self.without_adopted().dropped;
        let mut pins = self.program.hypotheses(&self.terms);
        pins.any(|pin| !adopted.contains(&pin))
    }

    // Under `#const n = 2`, the text `p(n)` means `p(2)`, while a ground pin on `p(n)` means just
    // that. They look the same, and must not replace each other.

    /// The hypotheses on the literal that is written as `atom`.
    fn pins_meaning_text(&self, atom: &str) -> Vec<StatementId> {
        let mut pins = self.program.hypotheses_on(atom, &self.terms).to_vec();
        pins.retain(|&id| match self.program.ground_pin(id) {
            Some(pin) => self.reads_as_itself(&pin.literal),
            None => true,
        });
        pins
    }

    /// The hypotheses on a ground literal that are written as it prints.
    pub(super) fn pins_meaning_literal(&self, literal: &Literal) -> Vec<StatementId> {
        let atom = self
            .program
            .predicates
            .source(literal.signed, &literal.arguments, &self.terms);
        let mut pins = self.program.hypotheses_on(&atom, &self.terms).to_vec();
        if !self.reads_as_itself(literal) {
            pins.retain(|&id| self.program.ground_pin(id).is_some());
        }
        pins
    }

    fn reads_as_itself(&self, literal: &Literal) -> bool {
        self.program
            .constant_in(&literal.arguments, &self.terms)
            .is_none()
    }
}

/// From a model.
impl Session {
    /// Pins the hypotheses of a model that [`Session::search`] found, so that it becomes the
    /// current model. They replace those of another candidate of the same search.
    ///
    /// It is an error if another session found it, or if the program has been edited so that
    /// those hypotheses would give other atoms or violations than the candidate has.
    pub fn use_model(&mut self, candidate: &Candidate) -> Result<()> {
        // Its literals are numbers that mean something else anywhere else.
        if !self.searched.contains(&candidate.revision) {
            let error = Diagnostic::new("this model was found in another session");
            return Err(error.hint("search for models in this one").into());
        }

        let search = candidate.search;
        let release = self
            .program
            .removing(|origin| *origin == Origin::Adopted { search });
        let is_unedited = self.history.state_before_adopting(search) == candidate.revision;
        if !is_unedited && !self.still_gives(candidate, &release)? {
            let error = Diagnostic::new("the program has changed since this model was found");
            return Err(error.hint("search for models again").into());
        }
        self.pin_model(candidate, release)
    }

    /// Whether the candidate's pins give its model, once `release` has freed others.
    fn still_gives(&mut self, candidate: &Candidate, release: &Edit) -> Result<bool> {
        let trial = Trial {
            dropped: self.program.removed_by(release).collect(),
            ..trial_of(candidate)
        };
        let model = self
            .workspace()?
            .try_out(&trial, |view, _| listing::model(view))?;
        Ok(outcome(&model) == outcome(&candidate.model))
    }

    /// Pins the hypotheses that give an answer which clingo printed: a line of atoms, its whole
    /// output, or its JSON. They replace those of any model adopted before.
    ///
    /// Of several answers it takes the last. The model has its atoms and its cost.
    pub fn adopt(&mut self, clingo_output: &str) -> Result<()> {
        self.adopt_answer(clingo_output)?;
        Ok(())
    }

    pub(crate) fn adopt_answer(&mut self, clingo_output: &str) -> Result<adopt::Fit> {
        let answer = adopt::read(clingo_output)?;
        let released = self.without_adopted();
        let (candidate, fit) = self
            .workspace()?
            .try_out(&released, |view, _| adopt::find(view, &answer))?;

        self.pin_model(&candidate, self.releasing_adopted())?;
        Ok(fit)
    }

    /// The edit that frees the hypotheses of the models that were adopted.
    pub(super) fn releasing_adopted(&self) -> Edit {
        self.program
            .removing(|origin| matches!(origin, Origin::Adopted { .. }))
    }

    pub(super) fn without_adopted(&self) -> Trial {
        Trial {
            dropped: self.program.removed_by(&self.releasing_adopted()).collect(),
            ..Trial::default()
        }
    }

    pub(super) fn pin_model(&mut self, candidate: &Candidate, release: Edit) -> Result<()> {
        let search = candidate.search;
        let pins = candidate
            .pins
            .iter()
            .map(|pin| GroundPin {
                literal: Literal::clone(&pin.literal),
                assumed: pin.assumed,
            })
            .collect();
        let add = |loader: &mut Loader<'_>| {
            loader.add_pins("<model>", Origin::Adopted { search }, pins);
            Ok(())
        };
        self.change(release, add, |_, _| Some(Deed::Adopting { search }))?;
        Ok(())
    }
}

/// The trial that pins a candidate's hypotheses.
pub(super) fn trial_of(candidate: &Candidate) -> Trial {
    let pins = candidate.pins.iter();
    Trial {
        pins: pins
            .map(|pin| (Literal::clone(&pin.literal), pin.assumed))
            .collect(),
        ..Trial::default()
    }
}

/// What a model says, apart from the hypotheses that give it and the places of its constraints.
#[derive(PartialEq)]
struct Outcome<'m> {
    atoms: [Vec<&'m String>; 3],
    violated: Vec<&'m str>,
    /// A search leaves out the priorities at which nothing can be paid, so zeros do not count.
    paid: Vec<Decimal>,
}

fn outcome(model: &Model) -> Outcome<'_> {
    let lists = [
        &model.true_atoms,
        &model.false_atoms,
        &model.inconsistent_atoms,
    ];
    let mut paid = model.exact_cost.clone();
    paid.retain(|&total| total != Decimal::ZERO);

    Outcome {
        atoms: lists.map(sorted),
        violated: sorted(model.violated.iter().map(|one| &*one.constraint)),
        paid,
    }
}

fn sorted<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut items = Vec::from_iter(items);
    items.sort_unstable();
    items
}
