//! The points on which 4SP and clingo read the same text differently.

use std::fmt;
use std::path::Path;

const CLINGO_ENDINGS: [&str; 3] = ["lp", "asp", "dl"];

/// How `;` in a body is read, and whether there are decimals.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Dialect {
    /// `;` is OR.
    #[default]
    FourSp,
    /// `;` is AND, and a `.` between digits ends a statement.
    Clingo,
}

impl Dialect {
    pub(crate) const ALL: [Dialect; 2] = [Dialect::FourSp, Dialect::Clingo];

    /// The dialect that a file's ending suggests.
    pub(crate) fn of_file(path: &Path) -> Dialect {
        let ending = path.extension().unwrap_or_default();
        let is_clingo = |known: &&str| ending.eq_ignore_ascii_case(known);
        if CLINGO_ENDINGS.iter().any(is_clingo) {
            Dialect::Clingo
        } else {
            Dialect::FourSp
        }
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Dialect::FourSp => "4sp",
            Dialect::Clingo => "clingo",
        }
    }

    pub(crate) fn parse(word: &str) -> Option<Dialect> {
        Dialect::ALL
            .into_iter()
            .find(|dialect| dialect.name() == word)
    }
}

impl fmt::Display for Dialect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
