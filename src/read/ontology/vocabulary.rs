//! The names that the readers, the OWL library and the wording of axioms agree on.

use crate::syntax::ast::Signature;

pub const OWL: &str = "http://www.w3.org/2002/07/owl#";
pub const RDF: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
pub const RDFS: &str = "http://www.w3.org/2000/01/rdf-schema#";
pub const XSD: &str = "http://www.w3.org/2001/XMLSchema#";
pub const SWRL: &str = "http://www.w3.org/2003/11/swrl#";

/// The name of the term that joins two parts of a list, which is a tuple.
pub const PAIR: &str = "";

const CLASS_CONSTRUCTORS: [&str; 16] = [
    "intersectionOf",
    "unionOf",
    "complementOf",
    "oneOf",
    "someValuesFrom",
    "allValuesFrom",
    "hasValue",
    "hasSelf",
    "minCardinality",
    "maxCardinality",
    "cardinality",
    "minQualifiedCardinality",
    "maxQualifiedCardinality",
    "qualifiedCardinality",
    "onDatatype",
    "datatypeComplementOf",
];

/// A predicate that the readers give facts of.
#[derive(Clone, Copy)]
pub struct Stated {
    pub name: &'static str,
    pub arity: usize,
}

impl Stated {
    pub const TRIPLE: Stated = Stated {
        name: "triple",
        arity: 3,
    };
    pub const MAPPING: Stated = Stated {
        name: "mapping",
        arity: 4,
    };
    pub const ANNOTATION_PROPERTY: Stated = Stated {
        name: "annotationProperty",
        arity: 1,
    };

    pub fn signature(self) -> Signature {
        Signature {
            negative: false,
            name: self.name.to_owned(),
            arity: self.arity,
        }
    }
}

/// An IRI of the standards, by its namespace and the rest.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Word<'a> {
    Owl(&'a str),
    Rdf(&'a str),
    Rdfs(&'a str),
    Xsd(&'a str),
    Swrl(&'a str),
    /// Any other IRI, or no IRI at all.
    Other,
}

impl Word<'_> {
    pub fn of(iri: &str) -> Word<'_> {
        let Some(hash) = iri.find('#') else {
            return Word::Other;
        };
        match iri.split_at(hash + 1) {
            (OWL, local) => Word::Owl(local),
            (RDF, local) => Word::Rdf(local),
            (RDFS, local) => Word::Rdfs(local),
            (XSD, local) => Word::Xsd(local),
            (SWRL, local) => Word::Swrl(local),
            _ => Word::Other,
        }
    }

    /// Whether a triple with this predicate says what class its subject *is*.
    pub fn defines_class(self) -> bool {
        matches!(self, Word::Owl(name) if CLASS_CONSTRUCTORS.contains(&name))
    }

    /// Whether it says what its subject is, if that is a blank node.
    pub fn defines_blank_node(self) -> bool {
        self.defines_class()
            || matches!(
                self,
                Word::Owl("inverseOf" | "members" | "distinctMembers" | "sourceIndividual")
            )
    }

    /// Whether a triple with this predicate is never an axiom by itself.
    pub fn is_scaffolding(self) -> bool {
        match self {
            Word::Owl("inverseOf") => false,
            Word::Owl("onProperty" | "onClass" | "onDataRange") | Word::Rdf("first" | "rest") => {
                true
            }
            _ => self.defines_blank_node(),
        }
    }

    /// Whether to be of this type is only to be declared, which cannot be wrong.
    pub fn is_declaration(self) -> bool {
        matches!(
            self,
            Word::Owl(
                "Class"
                    | "Restriction"
                    | "ObjectProperty"
                    | "DatatypeProperty"
                    | "AnnotationProperty"
                    | "NamedIndividual"
            ) | Word::Rdfs("Class")
                | Word::Rdf("Property")
        )
    }
}
