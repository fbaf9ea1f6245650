//! Random edits of statements and pins, against a fresh session after each.

use foursp::Session;
use proptest::prelude::*;
use proptest::sample::Index;

use super::history::History;
use crate::ast::Program;
use crate::generate::{EVERYTHING, Mix, PAPER, RECURSIVE, any_program, some, thinned};
use crate::property::for_all;
use crate::reference::{Hypotheses, Literals, changed_atoms, ground, is_hidden, under_not};
use crate::support::{Folder, loaded, model_of, pinned};

/// The statements and literals are those of a random program, so that every edit is accepted.
#[derive(Clone, Debug)]
enum Edit {
    /// Adds the statement, or drops it if it is there.
    Toggle(String),
    Pin {
        literal: String,
        absent: bool,
    },
    /// Frees the pin at this position, counting round, if there is any.
    Unpin(usize),
    Undo,
    Redo,
}

/// An edit, before the program that it draws on is known.
#[derive(Clone, Debug)]
enum Draft {
    Toggle(Index),
    Pin(Index, bool),
    Ready(Edit),
}

fn edits(mix: Mix) -> impl Strategy<Value = Vec<Edit>> {
    let draft = prop_oneof![
        12 => any::<Index>().prop_map(Draft::Toggle),
        3 => any::<(Index, bool)>().prop_map(|(which, absent)| Draft::Pin(which, absent)),
        1 => (0..8usize).prop_map(|position| Draft::Ready(Edit::Unpin(position))),
        2 => Just(Draft::Ready(Edit::Undo)),
        2 => Just(Draft::Ready(Edit::Redo)),
    ];
    let parts = (some(25..=25, draft), any_program(mix));
    thinned(parts.prop_map(|(drafts, pool)| finish(drafts, &pool)))
}

fn finish(drafts: Vec<Draft>, pool: &Program) -> Vec<Edit> {
    let mut literals = Vec::from_iter(under_not(&ground(pool)));
    literals.retain(|literal| !is_hidden(literal));

    let mut edits = Vec::new();
    for draft in drafts {
        match draft {
            Draft::Pin(which, absent) if !literals.is_empty() => {
                let literal = which.get(&literals).clone();
                edits.push(Edit::Pin { literal, absent });
            }
            Draft::Toggle(which) | Draft::Pin(which, _) => {
                if !pool.statements.is_empty() {
                    edits.push(Edit::Toggle(which.get(&pool.statements).to_string()));
                }
            }
            Draft::Ready(edit) => edits.push(edit),
        }
    }
    edits
}

#[derive(Clone, Default)]
struct InForce {
    statements: Vec<String>,
    pins: Hypotheses,
}

/// A session, beside what should be in force in it.
#[derive(Default)]
struct Editor {
    session: Session,
    history: History<InForce>,
}

impl Editor {
    fn apply(&mut self, edit: &Edit) {
        let session = &mut self.session;
        let mut next = self.history.now.clone();
        match edit {
            Edit::Undo => return assert_eq!(session.undo().unwrap(), self.history.undo()),
            Edit::Redo => return assert_eq!(session.redo().unwrap(), self.history.redo()),
            Edit::Toggle(statement) if next.statements.contains(statement) => {
                assert_eq!(session.remove(statement).unwrap(), 1);
                next.statements.retain(|other| other != statement);
            }
            Edit::Toggle(statement) => {
                session.add(statement).unwrap();
                next.statements.push(statement.clone());
            }
            Edit::Pin { literal, absent } => {
                session.pin(&format!("~{literal} <- {absent}")).unwrap();
                next.pins.insert(literal.clone(), *absent);
            }
            Edit::Unpin(position) => {
                let Some(literal) = self.history.now.pins.keys().cycle().nth(*position) else {
                    return;
                };
                session.unpin(&format!("not {literal}")).unwrap();
                next.pins.remove(literal);
            }
        }
        self.history.push(next);
    }

    fn fresh_model(&self) -> Literals {
        let InForce { statements, pins } = &self.history.now;
        model_of(&mut pinned(&statements.join("\n"), pins))
    }

    fn differing_atoms(&mut self) -> Literals {
        let differences = self.session.diff().unwrap();
        let mut atoms: Literals = differences.into_iter().map(|one| one.atom).collect();
        // A difference also lists the constraints that have changed.
        atoms.retain(|atom| !atom.starts_with("the constraint"));
        atoms
    }
}

fn check_edits(cases: u32, mix: Mix) {
    for_all(cases, edits(mix), |edits| {
        let mut editor = Editor::default();
        let mut before = model_of(&mut editor.session);

        for edit in &edits {
            editor.apply(edit);
            let model = model_of(&mut editor.session);
            assert_eq!(model, editor.fresh_model(), "after {edit:?}");

            // The other edits may have found nothing to do, and then the last difference stands.
            if matches!(edit, Edit::Toggle(_) | Edit::Pin { .. }) || model != before {
                let changed = changed_atoms(&before, &model);
                assert_eq!(editor.differing_atoms(), changed, "after {edit:?}");
            }
            before = model;
        }
    });
}

#[test]
fn random_edits_give_the_model_and_the_difference_of_a_fresh_session() {
    check_edits(300, PAPER);
}

#[test]
fn random_edits_of_choices_and_aggregates_give_the_model_of_a_fresh_session() {
    check_edits(100, EVERYTHING);
    check_edits(100, RECURSIVE);
}

#[test]
fn what_is_saved_after_random_edits_loads_with_the_same_model() {
    let folder = Folder::new();
    // The name says clingo, and `;` must stay OR all the same.
    let path = folder.path("saved.lp");

    let cases = prop_oneof![2 => edits(EVERYTHING), 1 => edits(RECURSIVE)];
    for_all(120, cases, |edits| {
        let mut editor = Editor::default();
        for edit in &edits {
            editor.apply(edit);
        }
        editor.session.save(&path).unwrap();
        assert_eq!(model_of(&mut loaded(&path)), editor.fresh_model());
    });
}
