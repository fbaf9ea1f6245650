//! From clauses to the ground programs of `ground/`. There is one grounder, and three reasons to
//! run it: to choose the hypotheses on a cycle through `not`, to search, and to replay the rounds.

mod cone;
mod grounder;
mod numbering;
mod open;
mod origins;

pub use cone::Cone;
pub use grounder::Grounder;
pub use numbering::Numbering;
pub use open::{Grounding, Scope};
