//! Turns inferences into steps, with text in place of ids.

use hashbrown::HashMap;

use super::cone::Grounded;
use super::demand::{Demand, Need};
use super::formula::{Claim, Tally};
use super::inference::{Inference, InferenceId, Warrant};
use super::order::{self, Group};
use super::sources::is_fact;
use super::step::{Argument, Citation, Finding, Name, Premise, Reason, Step};
use super::theory::Basis;
use super::trail::Trail;
use crate::engine::{Derivation, View};
use crate::explain::Bindings;
use crate::explain::explanation::sentence;
use crate::explain::instance::{RuleTexts, speller};
use crate::ground::{Conjunction, Node};
use crate::program::StatementId;
use crate::program::clause::{Item, Written};
use crate::program::predicate::Literal;
use crate::syntax::ast::Function;

/// With more settled steps than this, neighbours that apply one rule are joined.
const MOST_SINGLE_SETTLED_STEPS: usize = 8;

pub fn name(view: &View<'_>, literal: &Literal) -> Name {
    Name {
        literal: view.show(literal),
        sentence: sentence(view, literal.signed, &literal.arguments),
    }
}

/// The steps that lead to `ends`.
pub fn spell(
    view: &View<'_>,
    grounded: &Grounded,
    trail: &Trail<'_>,
    demands: &[Demand<Node>],
    ends: &[InferenceId],
) -> Argument {
    let mut writer = Writer {
        view,
        grounded,
        trail,
        demands,
        texts: RuleTexts::default(),
        positions: HashMap::new(),
    };

    let mut steps = Vec::new();
    for group in writer.groups(ends) {
        steps.push(writer.step(&group));
        for id in group.members {
            writer.positions.insert(id, steps.len() - 1);
        }
    }
    Argument { steps }
}

struct Writer<'w, 'g, 'a> {
    view: &'w View<'a>,
    grounded: &'w Grounded,
    trail: &'w Trail<'g>,
    demands: &'w [Demand<Node>],
    texts: RuleTexts,
    /// The step of each inference so far.
    positions: HashMap<InferenceId, usize>,
}

impl<'w> Writer<'w, '_, '_> {
    fn groups(&self, ends: &[InferenceId]) -> Vec<Group> {
        let inferences = &self.trail.inferences;
        let used = inferences.leading_to(ends).into_iter();
        let settled = used.map(|id| &inferences[id]).filter(|one| one.is_settled);
        let derived = settled.filter(|one| !self.is_fact(one));
        let joins_settled = derived.count() > MOST_SINGLE_SETTLED_STEPS;

        order::groups(inferences, ends, |one, other| {
            let is_alike = one.moment == other.moment
                || self.are_forced_alike(one, other)
                || (joins_settled && self.are_settled_alike(one, other));
            is_alike && one.cases.last() == other.cases.last()
        })
    }

    /// Whether one constraint forces both in the same way, for reasons that differ only in facts.
    fn are_forced_alike(&self, one: &Inference, other: &Inference) -> bool {
        let inferences = &self.trail.inferences;
        let pattern = |inference: &Inference| {
            let Basis::Demand { position, .. } = *self.basis(inference)? else {
                return None;
            };
            let Need::Unviolated(constraint) = self.demands[position].need else {
                return None;
            };

            let mut premises = inference.premises.clone();
            premises.retain(|&id| !self.is_fact(&inferences[id]));
            Some((constraint, inference.claim?.holds, premises))
        };
        pattern(one).is_some_and(|own| pattern(other) == Some(own))
    }

    fn is_fact(&self, inference: &Inference) -> bool {
        inference.is_settled && matches!(self.reason(inference), Reason::Fact | Reason::Domain)
    }

    /// Whether both are settled, in the same way and by the same rules.
    fn are_settled_alike(&self, one: &Inference, other: &Inference) -> bool {
        if !one.is_settled || !other.is_settled {
            return false;
        }
        match (self.basis(one), self.basis(other)) {
            (Some(&Basis::Rule(one)), Some(&Basis::Rule(other))) => {
                self.statement(one) == self.statement(other)
            }
            (Some(&Basis::Support(one)), Some(&Basis::Support(other))) => {
                self.definition(one) == self.definition(other)
            }
            _ => false,
        }
    }

    fn basis(&self, inference: &Inference) -> Option<&'w Basis> {
        match inference.warrant {
            Warrant::Law(law) => Some(&self.trail.theory.laws[law].basis),
            Warrant::Supposed | Warrant::Refuted { .. } => None,
        }
    }

    fn step(&mut self, group: &Group) -> Step {
        let inferences = &self.trail.inferences;
        let members = || group.members.iter().map(|&id| &inferences[id]);
        let first = &inferences[group.members[0]];

        let mut reason = self.reason(first);
        let mut citations = self.citations(first);
        let mut tally = self.tally(first);
        for other in members().filter(|other| other.warrant != first.warrant) {
            if let Reason::Demanded { positions, .. } = &mut reason
                && let Some(&Basis::Demand { position, .. }) = self.basis(other)
            {
                positions.push(position);
            }
            keep_what_is_shared(&mut citations, &self.citations(other));
        }
        if let Reason::Demanded { positions, .. } = &mut reason {
            positions.sort_unstable();
            positions.dedup();
        }
        if members().any(|member| member.tally != first.tally) {
            tally = None;
        }

        let mut claims: Vec<_> = members().filter_map(|member| member.claim).collect();
        claims.sort_by(|one, other| self.compare(one.node, other.node));
        Step {
            reason,
            findings: claims
                .into_iter()
                .map(|claim| self.finding(claim))
                .collect(),
            premises: self.premises(members()),
            citations,
            tally,
            depth: group.depth,
        }
    }

    fn premises<'i>(&self, members: impl Iterator<Item = &'i Inference>) -> Vec<Premise> {
        let mut cited = Vec::new();
        for member in members.filter(|member| matches!(member.warrant, Warrant::Law(_))) {
            for premise in &member.premises {
                let claim = self.trail.inferences[*premise].claim;
                cited.push((self.positions[premise], claim.expect("a law cites claims")));
            }
        }

        cited.sort_by(|(_, one), (_, other)| self.compare(one.node, other.node));
        cited.dedup();
        let premise = |(step, claim)| Premise {
            step,
            finding: self.finding(claim),
        };
        cited.into_iter().map(premise).collect()
    }

    fn reason(&self, inference: &Inference) -> Reason {
        let concludes = |node, holds| inference.claim == Some(Claim { node, holds });
        let law = match inference.warrant {
            Warrant::Law(law) => &self.trail.theory.laws[law],
            Warrant::Supposed => return Reason::Supposed,
            Warrant::Refuted { supposition, .. } => {
                return Reason::Refuted(self.positions[&supposition]);
            }
        };
        match law.basis {
            Basis::Rule(conjunction) => {
                let head = self.grounded.cone.ground.rules.head(conjunction);
                if !concludes(head, true) {
                    Reason::Denied(self.name(head))
                } else {
                    self.firing(conjunction)
                }
            }
            Basis::Support(head) if concludes(head, false) => Reason::Blocked,
            Basis::Support(head) => Reason::Needed(self.name(head)),
            Basis::Loop { ref members, .. } => {
                let mut members = members.clone();
                members.sort_by(|&one, &other| self.compare(one, other));
                Reason::Loop(members.into_iter().map(|node| self.name(node)).collect())
            }
            Basis::Demand { position, .. } => Reason::Demanded {
                need: self.demands[position].need,
                subject: self.name(self.demands[position].subject),
                positions: vec![position],
            },
        }
    }

    fn firing(&self, conjunction: Conjunction) -> Reason {
        match self.origin(conjunction) {
            origin if !is_fact(self.view, &origin) => Reason::Fires,
            // A plain fact has no instances, so this one has an interval or a pool.
            Derivation::Rule(instance)
                if self.view.program.clause(instance.clause).head.slots.len() == 1 =>
            {
                Reason::Domain
            }
            _ => Reason::Fact,
        }
    }

    fn citations(&mut self, inference: &Inference) -> Vec<Citation> {
        match self.basis(inference) {
            None => Vec::new(),
            Some(&Basis::Rule(instance))
            | Some(&Basis::Demand {
                instance: Some(instance),
                ..
            }) => self.cite_instances(&[instance]),
            Some(&Basis::Support(head)) => self.cite_definition(head),
            Some(Basis::Loop { external, .. }) => self.cite_instances(external),
            Some(&Basis::Demand { position, .. }) => match self.demands[position].need {
                Need::Pinned { pin, .. } => vec![self.cite(pin)],
                _ => Vec::new(),
            },
        }
    }

    fn cite_definition(&mut self, head: Node) -> Vec<Citation> {
        let grounded = self.grounded;
        let instances = grounded.cone.ground.rules.deriving(head);
        let mut citations = self.cite_instances(instances);

        let mut cited: Vec<_> = instances.iter().map(|&one| self.statement(one)).collect();
        for rule in grounded.idle.get(&head).into_iter().flatten() {
            if !cited.contains(&rule.statement) {
                cited.push(rule.statement);
                citations.push(Citation {
                    lacking: Some(rule.lacking.clone()),
                    ..self.cite(rule.statement)
                });
            }
        }
        citations
    }

    /// Each statement of some instances, once.
    fn cite_instances(&mut self, instances: &[Conjunction]) -> Vec<Citation> {
        let mut instances: Vec<_> = instances
            .iter()
            .map(|&one| (self.statement(one), one))
            .collect();
        instances.sort_unstable();

        let mut citations = Vec::new();
        for of_statement in instances.chunk_by(|(one, _), (other, _)| one == other) {
            let (statement, first) = of_statement[0];
            let mut citation = self.cite(statement);
            if of_statement.len() == 1
                && let Derivation::Rule(instance) = self.origin(first)
            {
                let speller = speller(self.view, instance.clause, &instance.frame);
                citation.bindings = Bindings::of_instance(&speller);
            }
            citations.push(citation);
        }
        citations
    }

    fn cite(&mut self, statement: StatementId) -> Citation {
        Citation {
            text: self.texts.get(self.view, statement),
            source: self.view.program.location(statement),
            bindings: Bindings::default(),
            lacking: None,
        }
    }

    /// The bounds are worth telling only if it is plain what they are the bounds of.
    fn tally(&self, inference: &Inference) -> Option<(Function, Tally)> {
        let instance = match *self.basis(inference)? {
            Basis::Rule(instance) => instance,
            Basis::Demand { instance, .. } => instance?,
            Basis::Support(head) => match *self.grounded.cone.ground.rules.deriving(head) {
                [only] => only,
                _ => return None,
            },
            Basis::Loop { .. } => return None,
        };
        let Derivation::Rule(instance) = self.origin(instance) else {
            return None;
        };

        let items = self.view.program.clause(instance.clause).items.iter();
        let mut aggregates = items.filter(|item| matches!(item, Item::Aggregate(_)));
        match (aggregates.next(), aggregates.next()) {
            (Some(Item::Aggregate(only)), None)
                if only.written != Written::Conditional && inference.tally != Tally::default() =>
            {
                Some((only.function, inference.tally))
            }
            _ => None,
        }
    }

    /// The statements that could conclude a literal.
    fn definition(&self, head: Node) -> Vec<StatementId> {
        let instances = self.grounded.cone.ground.rules.deriving(head).iter();
        let idle = self.grounded.idle.get(&head).into_iter().flatten();

        let mut statements: Vec<_> = instances.map(|&one| self.statement(one)).collect();
        statements.extend(idle.map(|rule| rule.statement));
        statements.sort_unstable();
        statements.dedup();
        statements
    }

    fn origin(&self, conjunction: Conjunction) -> Derivation {
        self.grounded.cone.origin(conjunction, self.view.program)
    }

    fn statement(&self, conjunction: Conjunction) -> StatementId {
        self.grounded.cone.statement(conjunction, self.view.program)
    }

    fn compare(&self, one: Node, other: Node) -> std::cmp::Ordering {
        let literals = &self.grounded.cone.literals;
        self.view
            .compare(&literals.literal(one), &literals.literal(other))
    }

    fn name(&self, node: Node) -> Name {
        name(self.view, &self.grounded.cone.literals.literal(node))
    }

    fn finding(&self, claim: Claim) -> Finding {
        Finding {
            name: self.name(claim.node),
            holds: claim.holds,
        }
    }
}

/// Leaves of each citation what also goes for the same statement among `others`.
fn keep_what_is_shared(citations: &mut [Citation], others: &[Citation]) {
    for citation in citations {
        let same = others.iter().find(|other| other.text == citation.text);
        let other = same.expect("steps are joined only if they apply the same statements");

        let shared = citation
            .bindings
            .iter()
            .filter(|&one| other.bindings.iter().any(|its| its == one));
        citation.bindings = shared
            .map(|(variable, value)| (variable.into(), value.to_owned()))
            .collect();
        if citation.lacking != other.lacking {
            citation.lacking = None;
        }
    }
}
