//! Finds the conflicts, traces them, and ranks the suspects that they lead to.

use super::cover::cover;
use super::groups::{Key, groups};
use super::outcome::{Blame, Culprit};
use super::shares::{Part, parts, rounded};
use crate::engine::View;
use crate::error::Result;
use crate::explain::conflicts::{Conflict, ConflictKind};
use crate::explain::lineage::{Follow, Influence, Roster, SuspectId, Tier, Tracer, Trouble};
use crate::explain::listing;
use crate::explain::ontology::stated_axiom;
use crate::explain::suspects::{Kind, Suspect, Suspects};
use crate::graph::Lists;
use crate::id::with_ids;

/// How many of its conflicts a culprit names.
const MOST_EXAMPLES: usize = 5;

/// `roots` are the model's root causes.
pub fn blame(
    view: &mut View<'_>,
    suspects: &Suspects,
    roots: &[Conflict],
    key: Option<&Key>,
) -> Result<Blame> {
    let troubles = troubles(view, roots);

    let (roster, parts) = parts_of_first_tier(view, suspects, &troubles)?;

    let unblamed = troubles.len() - blamed(&parts);
    let by_suspect = parts.iter().map(|&part| (part.suspect, part));
    let by_suspect = Lists::group(roster.met().len(), by_suspect);
    let ranked = ranked(&roster, &by_suspect);

    let culprits: Vec<_> = ranked.iter().map(|one| culprit(view, one)).collect();
    let own_parts: Vec<_> = ranked.iter().map(|one| one.parts).collect();
    let statements = ranked.iter().map(|one| (one.suspect.first(), one.parts));
    Ok(Blame {
        cover: cover(&culprits, &own_parts, troubles.len()),
        groups: key.map_or(Vec::new(), |key| groups(view, key, statements)),
        culprits,
        conflicts: troubles.len(),
        unblamed,
        is_grouped: key.is_some(),
        targets: troubles
            .iter()
            .map(|one| view.literal(one.entry()))
            .collect(),
    })
}

/// The root causes of inconsistency, and then every violated instance of a constraint.
fn troubles(view: &View<'_>, roots: &[Conflict]) -> Vec<Trouble> {
    let mut troubles = Vec::new();
    for root in roots {
        let entry = view.entry(&root.target);
        let entry = entry.expect("the literal of a conflict is in the model");
        troubles.push(match root.kind {
            ConflictKind::Clash => Trouble::Clash(entry),
            ConflictKind::Refuted if view.in_first_round(entry) => Trouble::Derived(entry),
            ConflictKind::Refuted | ConflictKind::Declared => Trouble::Spoilt(entry),
            ConflictKind::Violated => continue,
        });
    }

    for constraint in listing::constraints(view) {
        let violated = listing::sorted(view, view.true_entries(constraint), usize::MAX);
        troubles.extend(violated.into_iter().map(Trouble::Derived));
    }
    troubles
}

/// The parts of the suspects of the first tier that is enough.
fn parts_of_first_tier<'s>(
    view: &mut View<'_>,
    suspects: &'s Suspects,
    troubles: &[Trouble],
) -> Result<(Roster<'s>, Vec<Part>)> {
    if suspects.begin_with_mappings() {
        let mut roster = Roster::new(suspects, Tier::Mappings);
        let parts = parts_in(view, &mut roster, troubles)?;
        if blamed(&parts) == troubles.len() {
            return Ok((roster, parts));
        }
    }

    let mut roster = Roster::new(suspects, Tier::Facts);
    let mut parts = parts_in(view, &mut roster, troubles)?;
    if parts.is_empty() && !suspects.are_declared() {
        roster = Roster::new(suspects, Tier::FactsAndRules);
        parts = parts_in(view, &mut roster, troubles)?;
    }
    Ok((roster, parts))
}

/// How many conflicts have a part.
fn blamed(parts: &[Part]) -> usize {
    parts
        .chunk_by(|one, next| one.conflict == next.conflict)
        .count()
}

fn parts_in(
    view: &mut View<'_>,
    roster: &mut Roster<'_>,
    troubles: &[Trouble],
) -> Result<Vec<Part>> {
    if troubles.is_empty() {
        return Ok(Vec::new());
    }
    let influence = Influence::new(view, roster);
    let lineage = Tracer::new(roster, &influence, Follow::Everything).trace(view, troubles, &[])?;
    Ok(parts(&lineage, view.budget)?)
}

struct Ranked<'p> {
    suspect: Suspect,
    parts: &'p [Part],
    share: f64,
}

/// Where the conflicts cannot tell two apart, the one that is trusted less comes first.
fn ranked<'p>(roster: &Roster<'_>, parts: &'p Lists<SuspectId, Part>) -> Vec<Ranked<'p>> {
    let mut ranked = Vec::new();
    for (id, &suspect) in with_ids(roster.met()) {
        let parts = parts.get(id);
        if !parts.is_empty() {
            ranked.push(Ranked {
                suspect,
                parts,
                share: rounded(parts.iter().map(|part| part.share).sum()),
            });
        }
    }

    ranked.sort_by(|one, other| {
        let most_conflicts = other.parts.len().cmp(&one.parts.len());
        most_conflicts
            .then(other.share.total_cmp(&one.share))
            .then(one.suspect.weight.cmp(&other.suspect.weight))
            .then(one.suspect.first().cmp(&other.suspect.first()))
    });
    ranked
}

fn culprit(view: &View<'_>, ranked: &Ranked<'_>) -> Culprit {
    let suspect = ranked.suspect;
    let mut fact = view.program.shown_text(suspect.first(), view.terms);
    if suspect.kind == Kind::Fact {
        fact.pop();
    }

    let mut parts = ranked.parts.to_vec();
    parts.sort_by(|one, other| other.share.total_cmp(&one.share));
    let examples = parts.iter().take(MOST_EXAMPLES);

    Culprit {
        fact,
        axiom: stated_axiom(view.program, view.terms, suspect.first()).map(|axiom| axiom.text),
        source: view.program.location(suspect.first()),
        conflicts: ranked.parts.len(),
        share: ranked.share,
        weight: suspect.weight.to_f64(),
        examples: examples.map(|part| part.conflict).collect(),
    }
}
