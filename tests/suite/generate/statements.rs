//! Strategies for single statements. Their variables fall where they may, until `safety` mends them.

use foursp::Value::{self, False, Inconsistent, True, Unknown};
use proptest::bool::weighted;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::chance::{maybe, mostly, some};
use super::mix::{Aggregation, Mix};
use super::safety::made_safe;
use super::vocabulary::{
    BOUNDS, GUARDS, IN_BODIES, IN_BRACES, IN_FACTS, IN_HEADS, Layer, Vocabulary, WEIGHTS, X, Y,
    atom,
};
use crate::ast::*;

const VALUES: &[Value] = &[False, Unknown, Inconsistent, True];
/// An inspection binds variables only if its set lacks u.
const KNOWN_VALUES: &[Value] = &[False, Inconsistent, True];

const FUNCTIONS: &[Function] = &[
    Function::Count,
    Function::Sum,
    Function::SumPositive,
    Function::Min,
    Function::Max,
];

const RELATIONS: &[Relation] = &[
    Relation::AtLeast,
    Relation::AtMost,
    Relation::Equal,
    Relation::Unequal,
    Relation::Less,
    Relation::Greater,
];

#[derive(Clone, Copy)]
pub struct Statements {
    pub vocabulary: Vocabulary,
    pub mix: Mix,
}

impl Statements {
    pub fn facts(self) -> BoxedStrategy<Statement> {
        let heads = self.literals(Layer::Lower, IN_FACTS);
        statements(heads.prop_map(Head::Literal), empty_body())
    }

    pub fn rules(self) -> BoxedStrategy<Statement> {
        let heads = self.literals(Layer::Lower, IN_HEADS);
        let bodies = self.bodies(self.conjunctions(Layer::Lower));
        statements(heads.prop_map(Head::Literal), bodies)
    }

    pub fn choice_rules(self) -> BoxedStrategy<Statement> {
        let bodies = self.bodies(self.conjunctions(Layer::Lower));
        let bodies = mostly(empty_body(), 0.5, bodies);
        statements(self.choices(Layer::Lower), bodies)
    }

    pub fn constraints(self) -> BoxedStrategy<Statement> {
        let conjunctions = match self.mix.aggregates {
            0 => self.conjunctions(Layer::Lower),
            _ => mostly(self.conjunctions(Layer::Both), 0.4, self.aggregating()),
        };
        statements(Just(Head::Constraint), self.bodies(conjunctions))
    }

    /// Rules and choices whose bodies have aggregates or conditional literals, and assignments.
    pub fn aggregate_rules(self) -> BoxedStrategy<Statement> {
        let (layer, assignments) = match self.mix.aggregation {
            Aggregation::Stratified => (Layer::Upper, self.assignments()),
            Aggregation::Recursive => (Layer::Lower, self.assignments_that_feed_back()),
        };
        let heads = self.literals(layer, IN_HEADS).prop_map(Head::Literal);
        let heads = match (self.mix.aggregation, self.mix.choices) {
            (Aggregation::Recursive, 0) => heads.boxed(),
            _ => mostly(heads, 0.1, self.choices(layer)),
        };

        let conjunctions = mostly(self.aggregating(), 0.2, self.conjunctions(Layer::Both));
        let rules = statements(heads, self.bodies(conjunctions));
        mostly(rules, 0.2, assignments)
    }

    /// `total(V) :- …, V = #sum { … }.` No other statement reads `total`.
    fn assignments(self) -> BoxedStrategy<Statement> {
        let total = Variable('V');
        let head = Head::Literal(atom("total", &[Term::Variable(total)]));

        let assign = move |collection| Item::Assign(total, collection);
        let conjunctions = self.ending_in(self.collections().prop_map(assign));
        statements(Just(head), vec(conjunctions, 1))
    }

    /// As [`Statements::assignments`], with the head `p(V)` for a `V` that other rules can read.
    fn assignments_that_feed_back(self) -> BoxedStrategy<Statement> {
        let Vocabulary::Relations = self.vocabulary else {
            return self.assignments();
        };

        let feed_back = |mut statement: Statement| {
            let total = Term::Variable(Variable('V'));
            statement.head = Head::Literal(atom("p", &[total]));
            statement.body[0].extend([
                Item::Compare(total, Relation::AtLeast, Term::number(1)),
                Item::Compare(total, Relation::AtMost, Term::number(3)),
            ]);
            statement
        };
        self.assignments().prop_map(feed_back).boxed()
    }

    fn choices(self, layer: Layer) -> BoxedStrategy<Head> {
        let conditions = mostly(
            Just(Condition::default()),
            0.5,
            self.conditions(Layer::Lower),
        );
        let options = (self.literals(layer, IN_BRACES), conditions)
            .prop_map(|(literal, condition)| Conditional { literal, condition });
        let bounds = || maybe(0.35, select(BOUNDS));

        let choice = |(options, at_least, at_most)| {
            Head::Choice(Choice {
                at_least,
                options,
                at_most,
            })
        };
        let parts = (vec(options, 1..=2), bounds(), bounds());
        parts.prop_map(choice).boxed()
    }

    fn bodies(self, conjunctions: BoxedStrategy<Conjunction>) -> BoxedStrategy<Vec<Conjunction>> {
        // With variables, a conjunction is already a disjunction of instances.
        let most = match self.vocabulary {
            Vocabulary::Relations => self.mix.branches.min(2),
            _ => self.mix.branches,
        };
        vec(conjunctions, 1..=most).boxed()
    }

    fn conjunctions(self, layer: Layer) -> BoxedStrategy<Conjunction> {
        let Vocabulary::Relations = self.vocabulary else {
            return vec(self.items(layer, self.mix.not), 1..=2).boxed();
        };

        // Only one item can be under `not`, so it is so twice as often.
        let binders = vec(self.binders(layer), 1..=2);
        let test = maybe(0.67, self.items(layer, 2.0 * self.mix.not));
        let comparison = maybe(0.25, comparisons());

        let join = |(mut items, test, comparison): (Conjunction, Option<Item>, Option<Item>)| {
            items.extend(test);
            items.extend(comparison);
            items
        };
        let parts = (binders, test, comparison);
        parts.prop_map(join).prop_shuffle().boxed()
    }

    /// Conjunctions with an aggregate or a conditional literal.
    fn aggregating(self) -> BoxedStrategy<Conjunction> {
        let with_aggregate = self.ending_in(self.aggregates()).prop_shuffle();
        mostly(with_aggregate, 0.25, self.ending_in(self.conditionals()))
    }

    fn ending_in(self, last: impl Strategy<Value = Item> + 'static) -> BoxedStrategy<Conjunction> {
        let before = mostly(Just(Vec::new()), 0.6, self.conjunctions(Layer::Both));
        let join = |(before, last)| [before, vec![last]].concat();
        (before, last).prop_map(join).boxed()
    }

    fn binders(self, layer: Layer) -> impl Strategy<Value = Item> + use<> {
        let inspected = maybe(self.mix.inspect, subsets(KNOWN_VALUES));
        (self.literals(layer, IN_BODIES), inspected).prop_map(|(literal, values)| match values {
            Some(values) => Item::Inspect(literal, values),
            None => Item::Literal(literal),
        })
    }

    fn items(self, layer: Layer, not: f64) -> impl Strategy<Value = Item> + use<> {
        let parts = (
            self.literals(layer, IN_BODIES),
            weighted(not),
            maybe(self.mix.inspect, subsets(VALUES)),
            maybe(self.mix.constant, select(VALUES)),
        );
        parts.prop_map(|parts| match parts {
            (literal, true, _, _) => Item::Not(literal),
            (literal, _, Some(values), _) => Item::Inspect(literal, values),
            (_, _, _, Some(value)) => Item::Constant(value),
            (literal, ..) => Item::Literal(literal),
        })
    }

    fn aggregates(self) -> impl Strategy<Value = Item> + use<> {
        let guard = || {
            let parts = (select(RELATIONS), select(GUARDS));
            parts.prop_map(|(relation, term)| Guard { relation, term })
        };
        // At least one guard, since clingo ignores the `not` before an aggregate that has none.
        let sides = prop_oneof![
            5 => (Just(None), guard().prop_map(Some)),
            1 => (guard().prop_map(Some), Just(None)),
            2 => (guard().prop_map(Some), guard().prop_map(Some)),
        ];

        let parts = (polarities(), self.collections(), sides);
        parts.prop_map(|(polarity, collection, (left, right))| {
            Item::Aggregate(Aggregate {
                polarity,
                left,
                collection,
                right,
            })
        })
    }

    fn collections(self) -> impl Strategy<Value = Collection> + use<> {
        let elements = (vec(select(WEIGHTS), 1..=2), self.conditions(Layer::Both))
            .prop_map(|(tuple, condition)| Element { tuple, condition });

        // Without variables, an element is only one member.
        let most = match self.vocabulary {
            Vocabulary::Relations => 2,
            _ => 4,
        };
        (select(FUNCTIONS), vec(elements, 1..=most))
            .prop_map(|(function, elements)| Collection { function, elements })
    }

    fn conditionals(self) -> impl Strategy<Value = Item> + use<> {
        let parts = (
            polarities(),
            self.literals(Layer::Both, IN_BRACES),
            self.conditions(Layer::Both),
        );
        parts.prop_map(|(polarity, literal, condition)| {
            Item::Conditional(polarity, Conditional { literal, condition })
        })
    }

    /// Conditions of one or two literals.
    fn conditions(self, layer: Layer) -> impl Strategy<Value = Condition> + use<> {
        let literals = (self.literals(layer, IN_BRACES), weighted(0.25));
        (literals.clone(), some(0..=1, literals)).prop_map(|(first, others)| {
            let mut condition = Condition::default();
            for (literal, is_denied) in [first].into_iter().chain(others) {
                if is_denied {
                    condition.absent.push(literal);
                } else {
                    condition.present.push(literal);
                }
            }
            condition
        })
    }

    fn literals(self, layer: Layer, terms: &'static [Term]) -> BoxedStrategy<Literal> {
        self.vocabulary.literals(layer, terms, self.mix.negative)
    }
}

fn statements(
    heads: impl Strategy<Value = Head> + 'static,
    bodies: impl Strategy<Value = Vec<Conjunction>> + 'static,
) -> BoxedStrategy<Statement> {
    let statement = |(head, body)| made_safe(Statement { head, body });
    (heads, bodies).prop_map(statement).boxed()
}

fn empty_body() -> Just<Vec<Conjunction>> {
    Just(vec![Vec::new()])
}

fn comparisons() -> impl Strategy<Value = Item> {
    select(vec![
        Item::Compare(X, Relation::Less, Y),
        Item::Compare(X, Relation::Unequal, Y),
        Item::Compare(Y, Relation::Equal, Term::Successor(Variable('X'))),
    ])
}

fn polarities() -> impl Strategy<Value = Polarity> {
    select(&[Polarity::Plain, Polarity::Plain, Polarity::Not][..])
}

fn subsets(values: &'static [Value]) -> impl Strategy<Value = Vec<Value>> {
    any::<[bool; 4]>().prop_map(move |kept| {
        let values = values.iter().zip(kept).filter(|&(_, is_kept)| is_kept);
        values.map(|(&value, _)| value).collect()
    })
}
