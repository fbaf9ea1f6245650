//! The tests, as one binary so that they link once. They use only the public API and the command.

mod blame;
mod clingo;
mod command_line;
mod comparing;
mod conversations;
mod decimals;
mod editing;
mod explanations;
mod files;
mod functions;
mod fuzz;
mod hidden_names;
mod language;
mod mistakes;
mod ontologies;
mod pictures;
mod prefixes;
mod prompt;
mod proofs;
mod public_api;
mod questions;
mod reasons;
mod recursion;
mod repairs;
mod roots;
mod search;
mod semantics;
mod sessions;
mod solving;
mod suspects;
mod tables;
#[cfg(unix)]
mod terminal;
mod typed_results;
mod typed_terms;
mod whole_repairs;
mod why;
mod wrapping;

// What the tests are made with.
mod ast;
mod checker;
mod generate;
mod property;
mod reference;
mod support;
