//! The semantics of `docs/semantics.md`, as plainly as it can be written and with no regard for
//! speed. It shares no code with the engine. Start at [`ground`], and then read [`solve`].

mod aggregates;
mod grounding;
mod hidden;
mod literals;
mod models;
mod recursion;
mod rounds;
mod rules;
mod strata;

pub use aggregates::{Aggregate, Guard, Member};
pub use grounding::{ground, ground_without};
pub use hidden::{
    is_conflict, is_hidden, is_violation, reported, rival, violation, violation_bindings,
};
pub use literals::{Hypotheses, Literals, atom, changed_atoms, complement, inconsistent, value};
pub use models::{all_models, answer_sets, models_under, open_literals};
pub use recursion::{Body, Leaf};
pub use rounds::{first_round, solve};
pub use rules::{Item, Rule, under_not};
pub use strata::{first_on_cycle, first_unfit, needs_final_values};
