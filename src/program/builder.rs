//! Flattens written terms, literals and aggregates into the slots and items of one clause.

use std::sync::Arc;

use hashbrown::HashMap;

use super::clause::{Aggregate, Clause, Element, Form, Item, Pattern, Slot, SlotKind, Written};
use super::predicate::{Predicates, Signed};
use super::term::{Term, Terms, Undefined};
use super::{StatementId, safety, unpool};
use crate::id::{Id, Ids};
use crate::syntax::ast::{self, Comparison, Function, LiteralKind, Operator, Sign, TermKind};
use crate::syntax::{Fault, Span, hints, print};

/// What the clauses of one statement share.
pub struct Context<'a> {
    pub terms: &'a mut Terms,
    pub predicates: &'a mut Predicates,
    pub constants: &'a HashMap<Term, Term>,
    pub statement: StatementId,
    /// The statement, unless this is a question.
    pub written: Option<&'a ast::Statement>,
    pub clauses: Vec<Clause>,
}

/// A clause in the making. Reductions lower a body once, and clone it for each head.
#[derive(Clone, Default)]
pub struct Builder {
    slots: Vec<SlotKind>,
    frame: Vec<Term>,
    scope: HashMap<Arc<str>, Slot>,
    pub items: Vec<Item>,
}

pub use super::hidden::fingerprint;

pub fn has_anonymous(term: &ast::Term) -> bool {
    term.any(&|kind| matches!(kind, TermKind::Anonymous))
}

impl Builder {
    fn slot(&mut self, kind: SlotKind) -> Slot {
        self.slots.push(kind);
        self.frame.push(Term::ZERO);
        Slot::new(self.slots.len() - 1)
    }

    pub fn constant(&mut self, value: Term) -> Slot {
        let slot = self.slot(SlotKind::Constant);
        self.frame[slot] = value;
        slot
    }

    pub fn value(&self, slot: Slot) -> Option<Term> {
        (self.slots[slot] == SlotKind::Constant).then_some(self.frame[slot])
    }

    pub fn computed(&mut self, item: impl FnOnce(Slot) -> Item) -> Slot {
        let result = self.slot(SlotKind::Computed);
        self.items.push(item(result));
        result
    }

    pub fn fresh(&mut self, span: Span) -> Slot {
        self.slot(SlotKind::Anonymous(span))
    }

    /// The variables in scope, in the order written.
    pub fn variables(&self) -> Vec<(Arc<str>, Slot)> {
        let mut variables: Vec<_> = self
            .scope
            .iter()
            .map(|(name, &slot)| (name.clone(), slot))
            .collect();
        variables.sort_by_key(|variable| variable.1);
        variables
    }

    pub fn term(&mut self, term: &ast::Term, cx: &mut Context<'_>) -> Result<Slot, Fault> {
        let span = term.span;
        let parts = self.terms(term.parts(), cx)?;
        Ok(match &term.kind {
            TermKind::Integer(number) => self.constant(cx.terms.integer(*number)),
            TermKind::Text(text) => self.constant(cx.terms.text(text)),
            TermKind::Infimum => self.constant(Term::INFIMUM),
            TermKind::Supremum => self.constant(Term::SUPREMUM),
            TermKind::Anonymous => self.fresh(span),
            TermKind::Variable(name) => {
                self.scope.get(name.as_str()).copied().unwrap_or_else(|| {
                    let name = Arc::<str>::from(name.as_str());
                    let slot = self.slot(SlotKind::Variable(name.clone(), span));
                    self.scope.insert(name, slot);
                    slot
                })
            }
            TermKind::Function(name, _) if parts.is_empty() => {
                let constant = cx.terms.constant(name);
                self.constant(*cx.constants.get(&constant).unwrap_or(&constant))
            }
            TermKind::Function(name, _) => self.function(name, parts, cx),
            TermKind::Operation(operator, _) => {
                self.calculate(*operator, [parts[0], parts[parts.len() - 1]], span, cx)?
            }
            TermKind::Interval(_) => self.computed(|result| Item::Range {
                result,
                ends: [parts[0], parts[1]],
                span,
            }),
            TermKind::Pool(_) => {
                return Err(
                    Fault::new(span, "a pool cannot stand here").hint("write one of its values")
                );
            }
        })
    }

    pub fn terms(
        &mut self,
        terms: &[ast::Term],
        cx: &mut Context<'_>,
    ) -> Result<Box<[Slot]>, Fault> {
        terms.iter().map(|term| self.term(term, cx)).collect()
    }

    pub fn function(&mut self, name: &str, parts: Box<[Slot]>, cx: &mut Context<'_>) -> Slot {
        let name = cx.terms.name(name);
        match parts
            .iter()
            .map(|&part| self.value(part))
            .collect::<Option<Vec<_>>>()
        {
            Some(values) => self.constant(cx.terms.function(false, name, &values)),
            None => self.computed(|result| Item::Build {
                result,
                name,
                parts,
            }),
        }
    }

    pub fn calculate(
        &mut self,
        operator: Operator,
        operands: [Slot; 2],
        span: Span,
        cx: &mut Context<'_>,
    ) -> Result<Slot, Fault> {
        if let [Some(left), Some(right)] = operands.map(|slot| self.value(slot)) {
            match cx.terms.calculate(operator, left, right) {
                Ok(value) => return Ok(self.constant(value)),
                Err(Undefined::Overflow) => return Err(overflow(span)),
                // The engine warns of it, and drops the instance.
                Err(_) => {}
            }
        }
        Ok(self.computed(|result| Item::Calculate {
            result,
            operator,
            operands,
            span,
        }))
    }

    pub fn atom(&mut self, atom: &ast::Term, cx: &mut Context<'_>) -> Result<Pattern, Fault> {
        let (negative, name, arguments) = atom.as_atom().ok_or_else(|| hints::not_an_atom(atom))?;
        let signed = match cx.predicates.asked_for(name, arguments.len()) {
            Some(hidden) if cx.written.is_none() => Signed::of(hidden.predicate(), negative),
            _ => cx.predicates.intern(negative, name, arguments.len()),
        };
        Ok(Pattern {
            signed,
            slots: self.terms(arguments, cx)?,
        })
    }

    /// The literal of `pattern` as a term, so that literals can be counted and told apart.
    pub fn reify(
        &mut self,
        pattern: &Pattern,
        span: Span,
        cx: &mut Context<'_>,
    ) -> Result<Slot, Fault> {
        let atom = self.function(
            &cx.predicates[pattern.signed].name.clone(),
            pattern.slots.clone(),
            cx,
        );
        if pattern.signed.is_negative() {
            self.calculate(Operator::Negate, [atom; 2], span, cx)
        } else {
            Ok(atom)
        }
    }

    pub fn literal(&mut self, literal: &ast::Literal, cx: &mut Context<'_>) -> Result<(), Fault> {
        let (sign, span) = (literal.sign, literal.span);
        let item = match &literal.kind {
            LiteralKind::Atom(atom) if sign != Sign::Plain && has_anonymous(atom) => {
                Item::Literal(sign, self.project(atom, cx)?)
            }
            LiteralKind::Atom(atom) => Item::Literal(sign, self.atom(atom, cx)?),
            LiteralKind::Inspect(atom, values) => Item::Inspect(
                self.atom(atom, cx)?,
                if sign == Sign::Not {
                    values.complement()
                } else {
                    *values
                },
            ),
            LiteralKind::Truth(value) => Item::Truth(sign.apply(*value)),
            LiteralKind::Compare(_, chain) if sign == Sign::Not && chain.len() > 1 => {
                return Err(Fault::new(span, "a chain of comparisons cannot be negated")
                    .hint("write each comparison on its own"));
            }
            LiteralKind::Compare(first, chain) => {
                let mut left = self.term(first, cx)?;
                for (comparison, right) in chain {
                    let comparison = if sign == Sign::Not {
                        comparison.negated()
                    } else {
                        *comparison
                    };
                    let right = self.term(right, cx)?;
                    self.items.push(Item::Compare {
                        comparison,
                        sides: [std::mem::replace(&mut left, right), right],
                        span,
                    });
                }
                return Ok(());
            }
        };
        self.items.push(item);
        Ok(())
    }

    pub fn literals(
        &mut self,
        literals: &[ast::Literal],
        cx: &mut Context<'_>,
    ) -> Result<(), Fault> {
        literals
            .iter()
            .try_for_each(|literal| self.literal(literal, cx))
    }

    /// `not p(X,_)` denies a hidden predicate that holds where some `p(X,…)` does.
    pub fn project(&mut self, atom: &ast::Term, cx: &mut Context<'_>) -> Result<Pattern, Fault> {
        /// Replaces each largest part without `_` by a variable that no user can write.
        fn generalise(term: &ast::Term, kept: &mut Vec<ast::Term>) -> Result<ast::Term, Fault> {
            if has_anonymous(term) {
                return Ok(term.with_parts(
                    term.parts()
                        .iter()
                        .map(|part| generalise(part, kept))
                        .collect::<Result<_, _>>()?,
                ));
            }
            kept.push(term.clone());
            ast::Term::new(TermKind::Variable(format!("\0{}\0", kept.len())), term.span)
        }
        let mut kept = Vec::new();
        let general = generalise(atom, &mut kept)?;
        let pieces: Arc<[String]> = general
            .to_string()
            .split('\0')
            .step_by(2)
            .map(str::to_owned)
            .collect();
        let signed = cx.predicates.projection(pieces, kept.len());

        let mut helper = Builder::default();
        let pattern = helper.atom(&general, cx)?;
        helper.items.push(Item::Literal(Sign::Plain, pattern));
        let slots: Box<[Slot]> = helper
            .variables()
            .into_iter()
            .map(|variable| variable.1)
            .collect();
        slots
            .iter()
            .for_each(|&slot| helper.slots[slot] = SlotKind::Anonymous(atom.span));
        helper.finish(Pattern { signed, slots }, Form::Helper, cx)?;
        Ok(Pattern {
            signed,
            slots: self.terms(&kept, cx)?,
        })
    }

    /// Lowers a conjunction. Variables outside braces are global, so they are declared first.
    pub fn conjunction(&mut self, items: &[ast::Item], cx: &mut Context<'_>) -> Result<(), Fault> {
        let mut guards = Vec::new();
        for item in items {
            match item {
                ast::Item::Literal(literal) => self.literal(literal, cx)?,
                ast::Item::Aggregate(_, aggregate) => guards.push(self.guards(aggregate, cx)?),
                ast::Item::Conditional(..) => {}
            }
        }
        let mut guards = guards.into_iter();
        for item in items {
            match item {
                ast::Item::Literal(_) => {}
                ast::Item::Aggregate(sign, aggregate) => {
                    self.aggregate(*sign, aggregate, guards.next().unwrap_or_default(), cx)?
                }
                ast::Item::Conditional(element, span) => self.conditional(element, *span, cx)?,
            }
        }
        Ok(())
    }

    pub fn guards(
        &mut self,
        aggregate: &ast::Aggregate,
        cx: &mut Context<'_>,
    ) -> Result<Vec<(Comparison, Slot)>, Fault> {
        let left = aggregate
            .left
            .iter()
            .map(|(term, comparison)| (comparison.mirrored(), term));
        let right = aggregate
            .right
            .iter()
            .map(|(comparison, term)| (*comparison, term));
        left.chain(right)
            .map(|(comparison, term)| Ok((comparison, self.term(term, cx)?)))
            .collect()
    }

    /// Lowers one element, whose new variables are local to it. `fill` returns its tuple.
    fn element(
        &mut self,
        fill: impl FnOnce(&mut Builder) -> Result<Box<[Slot]>, Fault>,
    ) -> Result<Element, Fault> {
        let (outer_items, outer_slots) = (std::mem::take(&mut self.items), self.slots.len());
        let tuple = fill(self)?;
        self.scope.retain(|_, slot| slot.index() < outer_slots);
        Ok(Element {
            tuple,
            items: std::mem::replace(&mut self.items, outer_items).into(),
        })
    }

    pub fn aggregate(
        &mut self,
        sign: Sign,
        written: &ast::Aggregate,
        guards: Vec<(Comparison, Slot)>,
        cx: &mut Context<'_>,
    ) -> Result<(), Fault> {
        let outer = self.slots.len();
        let mut elements = Vec::new();
        for element in &written.elements {
            elements.push(self.element(|this| {
                let mut tuple = this.terms(&element.tuple, cx)?;
                if let Some(literal) = &element.literal {
                    this.literal(literal, cx)?;
                    if written.function.is_none() {
                        tuple = this.identify_last(literal, cx)?;
                    }
                }
                this.literals(&element.condition, cx)?;
                Ok(tuple)
            })?);
        }
        self.items.push(Item::Aggregate(Box::new(Aggregate {
            function: written.function.unwrap_or(Function::Count),
            negated: sign == Sign::Not,
            globals: globals(&elements, outer),
            guards,
            elements,
            written: if written.function.is_some() {
                Written::Tuples
            } else {
                Written::Literals
            },
            text: format!("{sign}{written}").into(),
            span: written.span,
        })));
        Ok(())
    }

    /// A tuple that stands for the literal just lowered.
    fn identify_last(
        &mut self,
        literal: &ast::Literal,
        cx: &mut Context<'_>,
    ) -> Result<Box<[Slot]>, Fault> {
        // A hidden atom stands only under `not`, and may print as one of the user's does.
        let nots = literal.sign as i64;
        let mark = match self.items.last().and_then(Item::pattern) {
            Some(pattern) if !cx.predicates.is_visible(pattern.signed) => -nots,
            _ => nots,
        };
        let sign = self.constant(cx.terms.integer(mark));
        Ok(match self.items.last().cloned() {
            Some(Item::Literal(_, pattern)) => {
                [self.reify(&pattern, literal.span, cx)?, sign].into()
            }
            other => {
                let text = self.constant(cx.terms.text(&literal.to_string()));
                [text]
                    .into_iter()
                    .chain(other.iter().flat_map(Item::slots))
                    .collect()
            }
        })
    }

    /// `l : c` holds when no instance has `c` and `not l`.
    pub fn conditional(
        &mut self,
        written: &ast::Element,
        span: Span,
        cx: &mut Context<'_>,
    ) -> Result<(), Fault> {
        let outer = self.slots.len();
        let mut elements = Vec::new();
        for condition in unpool::literals(&written.condition, span)? {
            elements.push(self.element(|this| {
                this.literals(&condition, cx)?;
                let before = this.items.len();
                if let Some(literal) = &written.literal {
                    // One alternative of a pool is enough, so a counterexample denies them all.
                    unpool::literal(literal)?
                        .iter()
                        .try_for_each(|literal| this.literal(&literal.negated(), cx))?;
                }
                if this.items[before..]
                    .iter()
                    .any(|item| matches!(item, Item::Range { .. }))
                {
                    return Err(Fault::new(
                        span,
                        "an interval before the `:` of a conditional literal is not supported",
                    )
                    .hint("for all of its values, move it into the condition: `p(X) : X = 1..3`"));
                }
                Ok(this
                    .variables()
                    .into_iter()
                    .map(|variable| variable.1)
                    .filter(|&slot| slot.index() >= outer)
                    .collect())
            })?);
        }
        let zero = self.constant(Term::ZERO);
        self.items.push(Item::Aggregate(Box::new(Aggregate {
            function: Function::Count,
            negated: false,
            guards: vec![(Comparison::Equal, zero)],
            globals: globals(&elements, outer),
            elements,
            written: Written::Conditional,
            text: print::body(&vec![vec![ast::Item::Conditional(
                Box::new(written.clone()),
                span,
            )]])
            .into(),
            span,
        })));
        Ok(())
    }

    pub fn into_clause(self, head: Pattern, form: Form, statement: StatementId) -> Clause {
        let mut hidden = vec![false; self.slots.len()];
        self.items
            .iter()
            .flat_map(Item::slots)
            .for_each(|slot| hidden[slot] = self.slots[slot] != SlotKind::Constant);
        head.slots.iter().for_each(|&slot| hidden[slot] = false);
        Clause {
            existential: Ids::<Slot>::all(hidden.len())
                .iter()
                .filter(|&slot| hidden[slot])
                .collect(),
            is_ground: self.slots.iter().all(|kind| *kind == SlotKind::Constant),
            items: self.items.into(),
            slots: self.slots.into(),
            frame: self.frame.into(),
            head,
            statement,
            siblings: Ids::default(),
            form,
        }
    }

    pub fn finish(self, head: Pattern, form: Form, cx: &mut Context<'_>) -> Result<(), Fault> {
        let clause = self.into_clause(head, form, cx.statement);
        safety::check(&clause)?;
        cx.clauses.push(clause);
        Ok(())
    }
}

fn globals(elements: &[Element], outer: usize) -> Vec<Slot> {
    let used = elements.iter().flat_map(|element| {
        element
            .items
            .iter()
            .flat_map(Item::slots)
            .chain(element.tuple.iter().copied())
    });
    let mut globals: Vec<_> = used.filter(|&slot| slot.index() < outer).collect();
    globals.sort_unstable();
    globals.dedup();
    globals
}

pub fn overflow(span: Span) -> Fault {
    Fault::new(span, "integer overflow: the result does not fit in 64 bits")
}
