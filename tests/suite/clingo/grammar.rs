//! Derives random programs from `grammar.txt`, which says how it is written, and shrinks them.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use regex::Regex;

/// The layers of predicates that rules define.
const LAYERS: u8 = 3;

type Name = &'static str;

#[derive(Clone, Copy)]
enum Piece {
    Text(&'static str),
    Hole(Name, Setting),
    /// What the scope or the layer decides, such as `$old`.
    Blank(Name),
}

/// What a hole changes for all that is derived in it.
#[derive(Clone, Copy)]
enum Setting {
    Nothing,
    Declares(Name),
    Layer(u8),
}

struct Production {
    weight: u32,
    text: &'static str,
    pieces: Vec<Piece>,
}

impl Production {
    fn holes(&self) -> impl Iterator<Item = Name> {
        self.pieces.iter().filter_map(|piece| match piece {
            Piece::Hole(rule, _) => Some(*rule),
            _ => None,
        })
    }
}

/// How a text is derived. Any part can be replaced by another of the same rule, since variables
/// and predicates get their names only when the whole is written.
#[derive(Clone)]
pub struct Derivation {
    rule: Name,
    production: usize,
    /// Decides its blanks.
    seed: u64,
    /// One for each hole.
    parts: Vec<Derivation>,
}

/// A production in a place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Construct {
    place: Name,
    rule: Name,
    production: &'static str,
}

#[derive(Clone, Default)]
struct Scope {
    old: Vec<Name>,
    new: Name,
    layer: u8,
}

pub struct Grammar(BTreeMap<Name, Vec<Production>>);

impl Grammar {
    const START: Name = "program";

    pub fn read() -> Grammar {
        let hole = Regex::new(r"\$([A-Za-z_]+)(\([A-Z0-9]\))?").unwrap();
        let mut rules = BTreeMap::<Name, Vec<Production>>::new();
        let mut rule = "";

        for line in include_str!("grammar.txt").lines() {
            let Some(production) = line.strip_prefix("  ") else {
                rule = line;
                continue;
            };
            let (weight, text) = production.split_once(' ').unwrap_or((production, ""));
            rules.entry(rule).or_default().push(Production {
                weight: weight.parse().unwrap(),
                text,
                pieces: pieces(text, &hole),
            });
        }
        Grammar(rules)
    }

    pub fn program(&self, seed: u64) -> Derivation {
        self.derive(Grammar::START, &mut Rng::with_seed(seed))
    }

    fn derive(&self, rule: Name, random: &mut Rng) -> Derivation {
        let productions = &self.0[rule];
        let mut lot = random.u32(..productions.iter().map(|one| one.weight).sum::<u32>());
        let mut production = 0;
        while lot >= productions[production].weight {
            lot -= productions[production].weight;
            production += 1;
        }

        let holes = productions[production].holes();
        Derivation {
            rule,
            production,
            seed: random.u64(..),
            parts: holes.map(|hole| self.derive(hole, random)).collect(),
        }
    }

    fn production(&self, derivation: &Derivation) -> &Production {
        &self.0[derivation.rule][derivation.production]
    }

    pub fn text(&self, program: &Derivation) -> String {
        let mut text = String::new();
        self.write(program, &Scope::default(), &mut text);
        text
    }

    fn write(&self, derivation: &Derivation, outer: &Scope, text: &mut String) {
        let pieces = &self.production(derivation).pieces;
        let mut scope = outer.clone();
        for piece in pieces {
            if let Piece::Hole(_, Setting::Declares(variable)) = piece {
                scope.old.push(variable);
            }
        }

        let mut random = Rng::with_seed(derivation.seed);
        let mut parts = derivation.parts.iter();
        for &piece in pieces {
            match piece {
                Piece::Text(piece) => *text += &piece.replace("\\n", "\n"),
                Piece::Blank(name) => *text += &scope.fill(name, &mut random),
                Piece::Hole(_, setting) => {
                    self.write(parts.next().unwrap(), &scope.with(setting), text);
                }
            }
        }
    }
}

/// Coverage.
impl Grammar {
    /// All that a program can have.
    pub fn constructs(&self) -> BTreeSet<Construct> {
        let mut all = BTreeSet::new();
        let mut waiting = vec![(Grammar::START, Grammar::START)];
        while let Some((around, rule)) = waiting.pop() {
            for production in &self.0[rule] {
                let construct = Construct::new(around, rule, production);
                if all.insert(construct) {
                    waiting.extend(production.holes().map(|hole| (construct.place, hole)));
                }
            }
        }
        all
    }

    /// Takes the constructs that `program` has out of `missing`.
    pub fn cover(&self, program: &Derivation, missing: &mut BTreeSet<Construct>) {
        let mut waiting = vec![(Grammar::START, program)];
        while let Some((around, part)) = waiting.pop() {
            let construct = Construct::new(around, part.rule, self.production(part));
            missing.remove(&construct);
            waiting.extend(part.parts.iter().map(|inner| (construct.place, inner)));
        }
    }
}

/// Shrinking.
impl Grammar {
    /// A program with a shorter text that still `fails`, and from which no step leads further.
    pub fn shrink(&self, mut program: Derivation, mut fails: impl FnMut(&str) -> bool) -> String {
        let mut text = self.text(&program);
        loop {
            let smaller = self.neighbours(&program).into_iter().find(|candidate| {
                let candidate = self.text(candidate);
                candidate.len() < text.len() && fails(&candidate)
            });
            let Some(smaller) = smaller else {
                return text;
            };
            program = smaller;
            text = self.text(&program);
        }
    }

    /// What comes of giving one part another production, the outermost parts first.
    fn neighbours(&self, derivation: &Derivation) -> Vec<Derivation> {
        let mut all = Vec::new();
        for production in 0..self.0[derivation.rule].len() {
            all.push(self.rebuild(derivation.rule, production, derivation.parts.clone()));
        }
        // The second of two parts may be the one to keep.
        let reversed: Vec<_> = derivation.parts.iter().rev().cloned().collect();
        for production in 0..derivation.production {
            all.push(self.rebuild(derivation.rule, production, reversed.clone()));
        }

        for (position, part) in derivation.parts.iter().enumerate() {
            if part.rule == derivation.rule {
                all.push(part.clone());
            }
            for neighbour in self.neighbours(part) {
                let mut changed = derivation.clone();
                changed.parts[position] = neighbour;
                all.push(changed);
            }
        }
        all
    }

    /// Fills the holes of a production from `spare` parts, or else with first productions.
    fn rebuild(&self, rule: Name, production: usize, mut spare: Vec<Derivation>) -> Derivation {
        let mut parts = Vec::new();
        for hole in self.0[rule][production].holes() {
            parts.push(match spare.iter().position(|part| part.rule == hole) {
                Some(position) => spare.remove(position),
                None => self.rebuild(hole, 0, Vec::new()),
            });
        }
        Derivation {
            rule,
            production,
            seed: 0,
            parts,
        }
    }
}

impl Construct {
    fn new(around: Name, rule: Name, production: &Production) -> Construct {
        let is_place = rule.starts_with(char::is_uppercase);
        Construct {
            place: if is_place { rule } else { around },
            rule,
            production: production.text,
        }
    }
}

impl Scope {
    fn with(&self, setting: Setting) -> Scope {
        let mut scope = self.clone();
        match setting {
            Setting::Nothing => {}
            Setting::Layer(layer) => scope.layer = layer,
            // A variable gets its values only from those that were declared before it.
            Setting::Declares(variable) => {
                let position = self.old.iter().position(|&old| old == variable);
                scope.old.truncate(position.unwrap());
                scope.new = variable;
            }
        }
        scope
    }

    fn fill(&self, blank: Name, random: &mut Rng) -> String {
        match blank {
            "new" => self.new.to_owned(),
            "old" => random.choice(&self.old).unwrap_or(&"2").to_string(),
            "own" => self.layer.to_string(),
            "lower" => random.u8(..self.layer).to_string(),
            "any" => random.u8(1..LAYERS).to_string(),
            _ => unreachable!("there is no other blank"),
        }
    }
}

fn pieces(text: &'static str, hole: &Regex) -> Vec<Piece> {
    let mut pieces = Vec::new();
    let mut done = 0;
    for found in hole.captures_iter(text) {
        let whole = found.get_match();
        pieces.push(Piece::Text(&text[done..whole.start()]));

        let name = found.get(1).unwrap();
        if matches!(name.as_str(), "new" | "old" | "own" | "lower" | "any") {
            pieces.push(Piece::Blank(name.as_str()));
            done = name.end();
            continue;
        }

        let argument = text[name.end()..whole.end()].trim_matches(['(', ')']);
        let setting = match argument.parse() {
            Ok(layer) => Setting::Layer(layer),
            Err(_) if argument.is_empty() => Setting::Nothing,
            Err(_) => Setting::Declares(argument),
        };
        pieces.push(Piece::Hole(name.as_str(), setting));
        done = whole.end();
    }
    pieces.push(Piece::Text(&text[done..]));
    pieces
}
