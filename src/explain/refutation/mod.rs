//! Why some requirements cannot be met together, in steps that a person can follow. A search finds
//! the core; this folder argues from the facts to the contradiction.
//!
//! | File | Holds |
//! |---|---|
//! | `demand` | A requirement, a pin or an assumption |
//! | `cone` | The ground rules that some demands depend on |
//! | `formula`, `premises`, `loops`, `theory` | Those rules, as laws that every answer set obeys |
//! | `inference`, `trail` | What follows from the laws, one step at a time |
//! | `cases` | The splits into cases, where nothing more follows |
//! | `sources` | The statements that an argument uses |
//! | `order`, `spell`, `step` | The argument in reading order, with its literals spelt out |
//! | `argue` | The way in |

mod argue;
mod cases;
mod cone;
mod demand;
mod formula;
mod inference;
mod loops;
mod order;
mod premises;
mod sources;
mod spell;
mod step;
mod theory;
mod trail;

pub use argue::{Argued, argue, quickly_refuted};
pub use cone::with_room_to_grow;
pub use demand::{Demand, Need, always_open};
pub use formula::Tally;
pub use sources::Sources;
pub use spell::name;
pub use step::{Argument, Citation, Finding, Name, Premise, Reason, Step};
