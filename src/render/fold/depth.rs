//! How much of a proof the user asks to see.

use std::fmt;

use crate::explain::Reach;

/// How many levels of a proof to show.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Depth {
    /// What fits a screen or two.
    #[default]
    Fitting,
    Levels(usize),
}

impl Depth {
    pub const ALL: Depth = Depth::Levels(usize::MAX);

    /// How much of an explanation it takes to show so much.
    pub fn reach(self) -> Reach {
        match self {
            Depth::Fitting => Reach::SCREEN,
            Depth::ALL => Reach::ALL,
            Depth::Levels(levels) => Reach::SCREEN.times(levels.max(1)),
        }
    }
}

impl std::str::FromStr for Depth {
    type Err = String;

    fn from_str(word: &str) -> Result<Depth, String> {
        match (word, word.parse()) {
            ("auto", _) => Ok(Depth::Fitting),
            ("all", _) | (_, Ok(0)) => Ok(Depth::ALL),
            (_, Ok(levels)) => Ok(Depth::Levels(levels)),
            _ => Err("a depth is a number of levels, `all` or `auto`".to_owned()),
        }
    }
}

impl fmt::Display for Depth {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Depth::Fitting => f.write_str("auto"),
            Depth::ALL => f.write_str("all"),
            Depth::Levels(levels) => write!(f, "{levels}"),
        }
    }
}
