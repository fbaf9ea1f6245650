//! Puts a core, its argument and its sources together, with their literals and rules spelt out.

use std::collections::BTreeSet;

use hashbrown::HashSet;

use super::closure::Closure;
use super::core::Core;
use super::find::Prospect;
use super::solved::{Refutation, Requirement, Source};
use super::sources::sufficient;
use crate::budget::Budget;
use crate::engine::View;
use crate::explain::Bindings;
use crate::explain::conflicts::ConflictKind;
use crate::explain::refutation::{Argued, Demand, Finding, Need, Sources, name, with_room_to_grow};
use crate::program::predicate::{Literal, Role};
use crate::program::{Excerpt, StatementId};

/// Loads a text, and says whether it has an answer set, as far as a budget lets it tell.
pub type Trier = fn(&Excerpt, &Budget) -> Prospect;

pub fn assemble(
    view: &View<'_>,
    core: &Core,
    argued: Argued,
    closure: &Closure,
    trier: Trier,
) -> Refutation {
    let program = view.program;
    let statements = statements(view, core, &argued.sources, closure, trier);

    let mut all = program.constants_in(&statements, view.terms);
    all.extend(&statements);
    all.extend(
        core.requirements
            .iter()
            .filter_map(|one| one.need.statement()),
    );

    let mut seen = HashSet::new();
    let mut sources: Vec<_> = all.iter().map(|&id| program.location(id)).collect();
    sources.retain(|location| seen.insert(location.clone()));

    // A clash is no statement's alone, so the one that it names is listed with the others.
    for requirement in &core.requirements {
        if let Some(statement) = requirement.need.statement()
            && !matches!(requirement.need, Need::NoClash(_))
        {
            all.remove(&statement);
        }
    }

    Refutation {
        core: core
            .requirements
            .iter()
            .map(|one| requirement(view, one))
            .collect(),
        minimal: core.is_minimal,
        sources,
        program: guilty_part(view, core, &statements).text,
        assumed: core
            .assumptions
            .iter()
            .map(|one| assumed(view, one))
            .collect(),
        behind: all
            .into_iter()
            .map(|id| source(view, id, &argued.sources))
            .collect(),
        argument: argued.argument,
    }
}

/// Facts and rules that have no answer set under the core's pins and assumptions.
fn statements(
    view: &View<'_>,
    core: &Core,
    used: &Sources,
    closure: &Closure,
    trier: Trier,
) -> Vec<StatementId> {
    let mut cited: BTreeSet<_> = used.keys().copied().collect();
    for requirement in &core.requirements {
        if !matches!(requirement.need, Need::Pinned { .. }) {
            cited.extend(requirement.need.statement());
        }
    }

    let budget = with_room_to_grow(view, core.ground_size);
    let prospect = |statements: &[StatementId]| match budget.check() {
        Ok(()) => trier(&guilty_part(view, core, statements), &budget),
        Err(_) => Prospect::Unknown,
    };
    sufficient(&cited, || closure.statements(view), prospect)
}

/// The statements, and a constraint for each pin and assumption of the core.
fn guilty_part(view: &View<'_>, core: &Core, statements: &[StatementId]) -> Excerpt {
    let predicates = &view.program.predicates;
    let mut excerpt = view.program.excerpt(statements, view.terms);

    for Demand { subject, need } in core.requirements.iter().chain(&core.assumptions) {
        let (holds, remark) = match *need {
            Need::Pinned { holds, .. } => (holds, "pinned"),
            Need::Assumed { holds } => (holds, "assumed"),
            _ => continue,
        };

        // Only a hypothesis can name what a reduction has hidden.
        let literal = predicates.source(subject.signed, &subject.arguments, view.terms);
        let statement = match (predicates.is_visible(subject.signed), holds) {
            (true, true) => format!(":- not {literal}."),
            (true, false) => format!(":- {literal}."),
            (false, true) => format!("#hyp not {literal} = f."),
            (false, false) => format!("#hyp not {literal} = t."),
        };
        excerpt.text += &format!("{statement}  % {remark}\n");
    }
    excerpt
}

fn requirement(view: &View<'_>, Demand { subject, need }: &Demand<Literal>) -> Requirement {
    let id = need.statement().expect("an assumption is no requirement");
    let statement = view.program.text(id, view.terms);
    let name = name(view, subject);

    let (kind, literal) = match need {
        Need::Unviolated(_) => (ConflictKind::Violated, &statement),
        Need::NoClash(_) => (ConflictKind::Clash, &name.literal),
        Need::Unspoilt(_) => (ConflictKind::Declared, &name.literal),
        Need::BorneOut(_) | Need::Pinned { .. } | Need::Assumed { .. } => {
            (ConflictKind::Refuted, &name.literal)
        }
    };
    let bindings = match &view.program.predicates[subject.signed].role {
        Role::Violation(_, variables) => Bindings::of(variables, &subject.arguments, view.terms),
        _ => Bindings::default(),
    };

    Requirement {
        kind,
        literal: literal.clone(),
        source: view.program.location(id),
        bindings,
        need: *need,
        subject: name,
        statement: statement.into(),
    }
}

/// What an assumption asks for.
pub fn assumed(view: &View<'_>, assumption: &Demand<Literal>) -> Finding {
    Finding {
        name: name(view, &assumption.subject),
        holds: assumption.need == Need::Assumed { holds: true },
    }
}

fn source(view: &View<'_>, statement: StatementId, used: &Sources) -> Source {
    let facts = used.get(&statement).into_iter().flatten();
    Source {
        text: view.program.text(statement, view.terms),
        location: view.program.location(statement),
        facts: facts.map(|fact| name(view, fact)).collect(),
    }
}
