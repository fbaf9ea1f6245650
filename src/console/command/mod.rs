//! Everything that a user can ask for, whether at the prompt or from a shell.

mod format;
mod import;
mod options;
mod request;
mod setting;
pub mod values;

pub use format::Format;
pub use import::{Import, ImportOptions};
pub use options::{Blaming, Drawing, SearchOptions, SolveOptions, WhyOptions, option_with_value};
pub use request::{Command, Direction, Question, SortKey};
pub use setting::{Setting, SettingName};
