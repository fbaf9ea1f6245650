//! What a picture is made of. Vertices are known by their positions.

use crate::error::Location;
use crate::logic::Value;

pub struct Picture {
    pub vertices: Vec<Vertex>,
    pub arcs: Vec<Arc>,
    pub clusters: Vec<Cluster>,
    /// What was left out, if anything.
    pub cut: Option<Cut>,
}

pub enum Vertex {
    Literal(LiteralVertex),
    Predicate {
        name: String,
        census: Census,
    },
    /// All the instances of a constraint. The true ones are violated.
    Constraint {
        source: Location,
        census: Census,
    },
}

pub struct LiteralVertex {
    pub name: String,
    /// From `#describe`.
    pub sentence: Option<String>,
    pub value: Value,
    pub standing: Standing,
    /// Whether it is the literal asked about, or its complement.
    pub is_focus: bool,
    /// Whether some of its premises found no room.
    pub is_incomplete: bool,
}

/// What a literal is to the program.
pub enum Standing {
    Fact(Location),
    /// An instance of the constraint here.
    Constraint(Location),
    /// It has its value by rules, or by the lack of them.
    Ordinary,
}

/// How many atoms of a predicate have each value.
#[derive(Clone, Copy)]
pub struct Census {
    pub inconsistent_atoms: usize,
    pub true_atoms: usize,
    pub false_atoms: usize,
}

/// It leads from a head to something in its body, or ties a literal to its negation.
#[derive(Clone, Copy, Debug)]
pub struct Arc {
    pub from: usize,
    pub to: usize,
    pub kind: ArcKind,
    /// Whether it belongs to a conjunction that puts its rule in R⁻ of the head's loop.
    pub is_external: bool,
    /// Whether its rule concludes a negative literal.
    pub has_negated_head: bool,
}

impl Arc {
    /// One with no mark of any kind.
    pub fn plain(from: usize, to: usize) -> Arc {
        Arc {
            from,
            to,
            kind: ArcKind::Plain,
            is_external: false,
            has_negated_head: false,
        }
    }
}

/// How a body uses a literal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum ArcKind {
    Plain,
    Not,
    NotNot,
    /// It inspects it, or aggregates over it.
    Inspection,
    /// It is no use at all: the two ends are `p` and `-p`.
    Complement,
}

/// Vertices that belong together.
pub struct Cluster {
    pub kind: ClusterKind,
    pub members: Vec<usize>,
}

pub enum ClusterKind {
    /// A loop, of which only a part may be drawn.
    Loop {
        literals: usize,
        external_rules: usize,
    },
    /// Predicates that are defined in terms of each other.
    Recursion,
}

/// Why a picture is not all that was asked for.
pub enum Cut {
    /// The ground graph has more than `most` literals, so the predicates are drawn.
    OnlyPredicates { most: usize },
    /// It has more than `most`, so the first of these many root causes is drawn.
    FirstConflict { most: usize, conflicts: usize },
    /// Only the literals nearest to `centre` are drawn.
    Nearest { drawn: usize, centre: String },
    /// Only some predicates are drawn, those with inconsistent atoms first.
    SomePredicates { drawn: usize, total: usize },
}
