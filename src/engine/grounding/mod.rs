//! From clauses to the ground programs of `ground/`. There is one grounder, and four reasons to
//! run it: to choose the hypotheses on a cycle through `not`, to search, to replay the rounds, and
//! to argue that there is no answer set.

mod cone;
mod grounder;
mod implications;
mod numbering;
mod open;
mod origins;
mod recursive;
mod wired;

pub use cone::{Cone, ConeBuilder};
pub use grounder::Grounder;
pub use numbering::Numbering;
pub use open::{Grounding, Scope};
