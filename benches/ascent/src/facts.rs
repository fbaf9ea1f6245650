//! Reads generated facts. It checks nothing, so that reading costs Ascent as little as it can.

use rustc_hash::FxHashMap;

pub type Constant = u32;

/// For each predicate, the arguments of all its facts in a row.
pub struct Facts<'t>(FxHashMap<&'t str, Vec<Constant>>);

impl<'t> Facts<'t> {
    /// Takes facts such as `arc(1,b).`, with white space only between them.
    pub fn parse(text: &'t str) -> Facts<'t> {
        let mut constants = FxHashMap::default();
        let mut predicates = FxHashMap::<_, Vec<_>>::default();

        for fact in text.split_ascii_whitespace() {
            let (name, rest) = fact.split_once('(').expect("a fact has arguments");
            let arguments = predicates.entry(name).or_default();
            for argument in rest.trim_end_matches(").").split(',') {
                let next = constants.len() as Constant;
                arguments.push(*constants.entry(argument).or_insert(next));
            }
        }
        Facts(predicates)
    }

    pub fn unary(&self, name: &str) -> Vec<(Constant,)> {
        self.rows(name, 1).map(|row| (row[0],)).collect()
    }

    pub fn binary(&self, name: &str) -> Vec<(Constant, Constant)> {
        self.rows(name, 2).map(|row| (row[0], row[1])).collect()
    }

    pub fn ternary(&self, name: &str) -> Vec<(Constant, Constant, Constant)> {
        let rows = self.rows(name, 3);
        rows.map(|row| (row[0], row[1], row[2])).collect()
    }

    fn rows(&self, name: &str, arity: usize) -> impl Iterator<Item = &[Constant]> {
        self.0[name].chunks_exact(arity)
    }
}
