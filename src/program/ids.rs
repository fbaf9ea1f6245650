//! The lasting identities of sources and statements.

use crate::id::id_type;

id_type! {
    /// Numbers the texts that were loaded or typed, and each changed reading of a file.
    pub struct SourceId;
}

id_type! {
    /// Numbers every statement, fact and table row of a session. It keeps its number through
    /// all edits, and no other statement ever gets it.
    pub struct StatementId;
}

impl StatementId {
    /// The statement of clauses that are in no source.
    pub const QUESTION: StatementId = StatementId(u32::MAX);
}
