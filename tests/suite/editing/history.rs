//! Undo and redo in the plainest way: by keeping every state whole.

#[derive(Default)]
pub struct History<State> {
    earlier: Vec<State>,
    pub now: State,
    undone: Vec<State>,
}

impl<State> History<State> {
    pub fn push(&mut self, state: State) {
        self.earlier.push(std::mem::replace(&mut self.now, state));
        self.undone.clear();
    }

    /// Returns false if there is nothing to undo.
    pub fn undo(&mut self) -> bool {
        let Some(state) = self.earlier.pop() else {
            return false;
        };
        self.undone.push(std::mem::replace(&mut self.now, state));
        true
    }

    /// Returns false if there is nothing to redo.
    pub fn redo(&mut self) -> bool {
        let Some(state) = self.undone.pop() else {
            return false;
        };
        self.earlier.push(std::mem::replace(&mut self.now, state));
        true
    }
}
