//! Classification of an ontology. Ascent joins in the order written, so the long bodies are in the
//! order that suits it best.

use crate::facts::{Constant, Facts};

ascent::ascent! {
    struct Ontology;
    relation class(Constant);
    relation premise(Constant);
    relation axiom(Constant, Constant);
    relation meet(Constant, Constant, Constant);
    relation exists(Constant, Constant, Constant);
    relation implies(Constant, Constant);
    relation top(Constant);
    relation context(Constant);
    relation isa(Constant, Constant);
    relation edge(Constant, Constant, Constant);
    relation subsumed(Constant, Constant);

    context(x) <-- class(x);
    context(y) <-- edge(_, _, y);
    isa(x, x) <-- context(x);
    isa(x, t) <-- class(x), top(t);
    isa(x, z) <-- isa(x, y), axiom(y, z);
    isa(x, l) <-- isa(x, m), meet(m, l, _);
    isa(x, r) <-- isa(x, m), meet(m, _, r);
    isa(x, m) <-- isa(x, r), meet(m, l, r), isa(x, l), premise(m);
    edge(x, p, y) <-- isa(x, e), exists(e, p, y);
    isa(x, e) <-- edge(x, p, y), isa(y, z), exists(e, q, z), implies(p, q), premise(e);
    subsumed(x, y) <-- isa(x, y), class(x), class(y);
}

/// Returns the size of `subsumed`.
pub fn solve(facts: &Facts<'_>) -> usize {
    let mut program = Ontology {
        class: facts.unary("class"),
        premise: facts.unary("premise"),
        axiom: facts.binary("axiom"),
        meet: facts.ternary("meet"),
        exists: facts.ternary("exists"),
        implies: facts.binary("implies"),
        top: facts.unary("top"),
        ..Ontology::default()
    };
    program.run();

    let tuples = program.subsumed.len();
    // Freeing it is no part of the job.
    std::mem::forget(program);
    tuples
}
