//! An update of a schedule, with what it takes to go back.

use super::amendment::Amendment;
use super::changes::Changes;
use super::occurrences::Occurrences;
use super::pins::Pinning;
use super::reorder::FormerOrder;
use super::whole::Schedule;
use crate::program::StatementId;

pub struct Revision {
    pub changes: Changes,
    pub(super) earlier: Earlier,
    /// The pins that have been overwritten, the latest last.
    pub(super) pinnings: Vec<Pinning>,
}

pub(super) enum Earlier {
    /// The schedule was made anew.
    Whole(Box<Schedule>),
    Amended(Box<Amended>),
}

pub(super) struct Amended {
    pub amendment: Amendment,
    pub order: FormerOrder,
    pub removed: Occurrences,
    pub added: Occurrences,
    /// The directives as they were, if they have changed.
    pub directives: Option<Vec<StatementId>>,
}

impl Revision {
    /// What has come and gone, unless the schedule was made anew.
    pub fn amendment(&self) -> Option<&Amendment> {
        match &self.earlier {
            Earlier::Whole(_) => None,
            Earlier::Amended(amended) => Some(&amended.amendment),
        }
    }

    /// The statements that pinned the literals whose pins have been decided again.
    pub fn repinned(&self) -> impl Iterator<Item = StatementId> {
        self.pinnings.iter().flat_map(Pinning::statements)
    }

    /// Whether any directive may have changed, and with them the pins that have variables.
    pub fn changes_directives(&self) -> bool {
        match &self.earlier {
            Earlier::Whole(_) => true,
            Earlier::Amended(amended) => amended.directives.is_some(),
        }
    }
}
