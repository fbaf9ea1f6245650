//! An ontology of the size and shape of Galen, and rules that classify it. They follow the calculus
//! of Kazakov, Krötzsch and Simančík, "The Incredible ELK".

use std::collections::HashSet;
use std::fmt::Write;

use fastrand::Rng;

use super::workload::{Counts, Kind, Workload, kind};

pub const ONTOLOGY: Kind = kind("ontology", ontology);

/// `meet(M,L,R)` names the intersection of two classes, and `exists(E,P,Y)` the things with some `P`
/// in `Y`. A `premise` stands on the left of an axiom, and `implies` orders the properties.
const RULES: &str = "
    context(X) :- class(X).
    context(Y) :- edge(_,_,Y).
    isa(X,X) :- context(X).
    isa(X,T) :- class(X), top(T).
    isa(X,Z) :- isa(X,Y), axiom(Y,Z).
    isa(X,L) :- isa(X,M), meet(M,L,_).
    isa(X,R) :- isa(X,M), meet(M,_,R).
    isa(X,M) :- isa(X,L), isa(X,R), meet(M,L,R), premise(M).
    edge(X,P,Y) :- isa(X,E), exists(E,P,Y).
    isa(X,E) :- edge(X,P,Y), isa(Y,Z), implies(P,Q), exists(E,Q,Z), premise(E).
    subsumed(X,Y) :- isa(X,Y), class(X), class(Y).";

const CLASSES: usize = 23_000;
const PROPERTIES: usize = 400;
/// The classes before this one have a parent and nothing else.
const UPPER_CLASSES: usize = 3000;
/// Of a hundred other classes, so many are defined by a parent and a restriction.
const DEFINED: u8 = 58;
/// And of a hundred, so many have a restriction that follows from being in the class.
const RESTRICTED: u8 = 65;

fn ontology(scale: usize) -> Workload {
    let mut writer = Writer {
        random: Rng::with_seed(1),
        facts: "top(thing).\n".to_owned(),
        restrictions: HashSet::new(),
    };
    writer.properties();
    for class in 0..CLASSES * scale {
        writer.class(class);
    }
    Workload::new(RULES, writer.facts, Counts::ALL_TRUE)
}

struct Writer {
    random: Rng,
    facts: String,
    /// The names of those that have been written.
    restrictions: HashSet<String>,
}

impl Writer {
    /// A tree of properties. Each implies itself and all above it.
    fn properties(&mut self) {
        let mut parents = Vec::new();
        for property in 0..PROPERTIES {
            parents.push(self.parent(property));
            let mut above = property;
            self.fact(format!("implies(p{property},p{above})"));
            while above > 0 {
                above = parents[above];
                self.fact(format!("implies(p{property},p{above})"));
            }
        }
    }

    fn class(&mut self, class: usize) {
        self.fact(format!("class(c{class})"));
        if class == 0 {
            return;
        }

        if class >= UPPER_CLASSES && self.random.u8(..100) < DEFINED {
            let parent = self.mostly_early(class);
            let restriction = self.restriction(class);
            self.fact(format!("meet(m{class},c{parent},{restriction})"));
            self.fact(format!("axiom(c{class},m{class})"));
            self.fact(format!("axiom(m{class},c{class})"));
            self.fact(format!("premise(m{class})"));
            self.fact(format!("premise({restriction})"));
        } else {
            let parent = self.parent(class);
            self.fact(format!("axiom(c{class},c{parent})"));
        }

        if class >= UPPER_CLASSES && self.random.u8(..100) < RESTRICTED {
            let restriction = self.restriction(class);
            self.fact(format!("axiom(c{class},{restriction})"));
        }
    }

    /// Names a restriction to one of the classes before `class`.
    fn restriction(&mut self, class: usize) -> String {
        let property = self.mostly_early(PROPERTIES);
        let filler = self.random.usize(..class);

        let name = format!("e{property}_{filler}");
        if self.restrictions.insert(name.clone()) {
            self.fact(format!("exists({name},p{property},c{filler})"));
        }
        name
    }

    /// A parent among the nodes before `node`, which makes the tree about as deep as Galen's.
    fn parent(&mut self, node: usize) -> usize {
        self.random.usize(node / 2..node.max(1))
    }

    /// A few properties and parents are in many of the definitions.
    fn mostly_early(&mut self, count: usize) -> usize {
        (self.random.f64().powi(3) * count as f64) as usize
    }

    fn fact(&mut self, atom: String) {
        writeln!(self.facts, "{atom}.").unwrap();
    }
}
