//! Makes the argument for a question, and spells it out.

use super::answer::{Explanation, OtherProofs};
use super::request::{Content, Request, Target};
use super::spelling::Spelling;
use super::typed::add_typed_parts;
use crate::engine::View;
use crate::error::Result;
use crate::explain::argument::{Argument, Expectation, Node, Order, Subject};
use crate::explain::audience::Audience;
use crate::explain::inquiry::{Others, Reach, inquire, other_derivations, subject_of};
use crate::explain::instance::RuleTexts;
use crate::explain::loops::{external_support, loop_of};
use crate::explain::ontology::stranger;
use crate::logic::Value;
use crate::program::predicate::{Literal, Role};
use crate::typed::export_literals;

pub fn explain(
    view: &mut View<'_>,
    target: &Target,
    request: Request,
    audience: Audience,
) -> Result<Explanation> {
    let subject = match target {
        Target::Literal(literal) => subject_of(view, literal),
        Target::Unmatched(pattern) => Subject::Absence(pattern.clone()),
    };
    let mut inquiry = inquire(view, subject, Expectation::Missed, reach(view, request))?;

    let mut others = None;
    if let (Content::AllProofs, Target::Literal(literal)) = (request.content, target) {
        others = Some(other_derivations(&mut inquiry, literal)?);
    }

    let argument = inquiry.argument;
    let mut explanation = spell(view, &argument, others, request, audience)?;
    match target {
        Target::Literal(literal) => add_question(view, &mut explanation, literal, audience)?,
        Target::Unmatched(pattern) => {
            explanation.rests_on_guess = view.rests_on_guess(pattern.signed);
        }
    }
    Ok(explanation)
}

/// Goes on from a place at which an explanation of the same model stopped.
pub fn explain_rest(
    view: &mut View<'_>,
    subject: Subject,
    request: Request,
) -> Result<Explanation> {
    let argument = inquire(view, subject, Expectation::Routine, reach(view, request))?.argument;
    spell(view, &argument, None, request, Audience::Console)
}

fn shows_axioms(view: &View<'_>, request: Request) -> bool {
    view.program.has_library() && request.content != Content::Derivation
}

/// A few axioms may take many steps, and only the whole proof has them all.
fn reach(view: &View<'_>, request: Request) -> Reach {
    if shows_axioms(view, request) {
        return request.reach.with_every_step();
    }
    request.reach
}

/// An explanation of the argument's top node.
fn spell(
    view: &mut View<'_>,
    argument: &Argument,
    others: Option<Others>,
    request: Request,
    audience: Audience,
) -> Result<Explanation> {
    let top = argument.top.expect("an inquiry starts from its question");
    let other_steps = others.iter().flat_map(|others| &others.steps);
    let roots = [top]
        .into_iter()
        .chain(other_steps.copied().map(Node::Step));
    let order = Order::from_roots(argument, roots);

    let shows_axioms = shows_axioms(view, request);
    let mut spelling = Spelling {
        view,
        argument,
        order: &order,
        voice: request.voice,
        texts: RuleTexts::default(),
    };
    let mut steps = spelling.steps()?;
    let mut absences = spelling.absences()?;
    if shows_axioms {
        spelling.tell_parts(&mut steps);
    }
    if audience == Audience::Library {
        add_typed_parts(view, argument, &order, &mut steps, &mut absences)?;
    }

    let (literal, value, proof_length) = match top {
        Node::Step(last) => {
            let last = order.place_of_step(last);
            (steps[last].literal.clone(), steps[last].value, last + 1)
        }
        Node::Absence(_) => (absences[0].literal.clone(), Value::Unknown, 0),
    };
    let evidence = steps.split_off(proof_length);
    let blocked = match top {
        Node::Step(_) => Vec::new(),
        Node::Absence(_) => absences[0].rules().to_vec(),
    };

    Ok(Explanation {
        literal,
        value,
        on_loop: None,
        blocked,
        steps,
        evidence,
        absences,
        others: others.map(|others| other_proofs(&others, &order)),
        is_constraint: false,
        rests_on_guess: false,
        stranger: None,
        request,
        atom: None,
    })
}

fn other_proofs(others: &Others, order: &Order) -> OtherProofs {
    let steps = others.steps.iter().map(|&step| order.place_of_step(step));
    OtherProofs {
        steps: steps.collect(),
        circular: others.circular,
        has_more: others.has_more,
    }
}

/// Adds what is known of the literal that was asked about. Its proof may end in its complement.
fn add_question(
    view: &mut View<'_>,
    explanation: &mut Explanation,
    literal: &Literal,
    audience: Audience,
) -> Result<()> {
    let predicates = &view.program.predicates;
    explanation.literal = view.show(literal);
    explanation.value = view.value(literal);
    if let Some(members) = loop_of(view, literal)? {
        let most = explanation.request.reach.of_loop;
        explanation.on_loop = Some(external_support(view, &members, most)?);
    }
    explanation.is_constraint = matches!(predicates[literal.signed].role, Role::Violation(..));
    explanation.rests_on_guess = view.rests_on_guess(literal.signed);
    explanation.stranger = stranger(view, literal);

    if audience == Audience::Library {
        let mut atoms = export_literals(predicates, view.terms, [Some(literal.clone())]);
        explanation.atom = atoms.remove(0);
    }
    Ok(())
}
