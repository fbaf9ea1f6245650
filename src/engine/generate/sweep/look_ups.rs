//! The keys that some frames are about to look up.

use super::frames::{FrameId, Frames};
use crate::engine::storage::Sieve;
use crate::program::clause::Slot;

#[derive(Default)]
pub struct LookUps {
    frames: Vec<FrameId>,
    hashes: Vec<u64>,
}

impl LookUps {
    /// Starts over with the `key` of each frame, less those that the sieve turns away.
    pub fn prepare(&mut self, frames: &Frames, key: &[Slot], sieve: Option<&Sieve>) {
        self.hashes.clear();
        frames.hash(key, &mut self.hashes);
        self.frames.clear();
        self.frames.extend(frames.ids().iter());

        if let Some(sieve) = sieve {
            self.retain(|_, hash| sieve.may_have(hash));
        }
    }

    /// Which are wanted cannot be predicted, so this counts and does not branch.
    #[inline(always)]
    pub fn retain(&mut self, is_wanted: impl Fn(FrameId, u64) -> bool) {
        let all = self.hashes.len();
        let hashes = &mut self.hashes[..all];
        let frames = &mut self.frames[..all];

        let mut kept = 0;
        for position in 0..all {
            let hash = hashes[position];
            let frame = frames[position];
            hashes[kept] = hash;
            frames[kept] = frame;
            kept += usize::from(is_wanted(frame, hash));
        }
        self.hashes.truncate(kept);
        self.frames.truncate(kept);
    }

    pub fn frames(&self) -> &[FrameId] {
        &self.frames
    }

    pub fn hashes(&self) -> &[u64] {
        &self.hashes
    }

    pub fn iter(&self) -> impl Iterator<Item = (FrameId, u64)> {
        self.frames.iter().copied().zip(self.hashes.iter().copied())
    }
}
