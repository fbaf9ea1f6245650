//! Positions in a list, each kind with a type of its own so that one cannot pass for another.

use std::marker::PhantomData;

/// A position in a list.
pub trait Id: Copy + Ord {
    fn new(index: usize) -> Self;
    fn index(self) -> usize;
}

/// For a numbering that lives and dies within one algorithm.
impl Id for usize {
    #[inline]
    fn new(index: usize) -> usize {
        index
    }

    #[inline]
    fn index(self) -> usize {
        self
    }
}

impl Id for u32 {
    #[inline]
    fn new(index: usize) -> u32 {
        debug_assert!(u32::try_from(index).is_ok(), "the budget bounds all ids");
        index as u32
    }

    #[inline]
    fn index(self) -> usize {
        self as usize
    }
}

/// Declares a 32-bit [`Id`] that can index any slice or `Vec`.
macro_rules! id_type {
    ($(#[$attribute:meta])* $visibility:vis struct $name:ident;) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        $visibility struct $name(u32);

        impl $crate::id::Id for $name {
            #[inline]
            fn new(index: usize) -> $name {
                $name(<u32 as $crate::id::Id>::new(index))
            }

            #[inline]
            fn index(self) -> usize {
                self.0 as usize
            }
        }

        $crate::id::id_type!(@index $name, [T]);
        $crate::id::id_type!(@index $name, Vec<T>);
    };
    (@index $name:ident, $list:ty) => {
        impl<T> std::ops::Index<$name> for $list {
            type Output = T;

            #[inline]
            fn index(&self, id: $name) -> &T {
                &self[id.0 as usize]
            }
        }

        impl<T> std::ops::IndexMut<$name> for $list {
            #[inline]
            fn index_mut(&mut self, id: $name) -> &mut T {
                &mut self[id.0 as usize]
            }
        }
    };
}
pub(crate) use id_type;

/// Consecutive ids.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ids<I> {
    start: u32,
    end: u32,
    kind: PhantomData<I>,
}

impl<I: Id> Ids<I> {
    /// The ids of a list of `len` things.
    pub fn all(len: usize) -> Ids<I> {
        Ids::at(0..len)
    }

    /// The ids of these positions.
    #[inline]
    pub fn at(positions: std::ops::Range<usize>) -> Ids<I> {
        debug_assert!(positions.start <= positions.end);
        Ids {
            start: u32::new(positions.start),
            end: u32::new(positions.end),
            kind: PhantomData,
        }
    }

    #[inline]
    pub fn start(self) -> I {
        I::new(self.start.index())
    }

    /// The id after the last.
    #[inline]
    pub fn end(self) -> I {
        I::new(self.end.index())
    }

    #[inline]
    pub fn positions(self) -> std::ops::Range<usize> {
        self.start.index()..self.end.index()
    }

    #[inline]
    pub fn len(self) -> usize {
        self.positions().len()
    }

    pub fn is_empty(self) -> bool {
        self.start == self.end
    }

    #[inline]
    pub fn contains(self, id: I) -> bool {
        self.positions().contains(&id.index())
    }

    #[inline]
    pub fn iter(self) -> impl DoubleEndedIterator<Item = I> + ExactSizeIterator + Clone {
        self.positions().map(I::new)
    }
}

impl<I: Id> Default for Ids<I> {
    fn default() -> Self {
        Ids::all(0)
    }
}

/// The things of a list, each with its id.
#[inline]
pub fn with_ids<I: Id, T>(things: impl IntoIterator<Item = T>) -> impl Iterator<Item = (I, T)> {
    let numbered = things.into_iter().enumerate();
    numbered.map(|(index, thing)| (I::new(index), thing))
}
