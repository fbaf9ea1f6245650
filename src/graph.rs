//! Adjacency lists in two flat arrays, and strongly connected components.

use std::marker::PhantomData;

use petgraph::graph::{DiGraph, NodeIndex};

use crate::id::{Id, Ids, id_type};

/// A list of values for each key.
#[derive(Clone, Debug)]
pub struct Lists<K, T> {
    /// Where each list starts in `values`, and then where the last one ends.
    starts: Vec<u32>,
    values: Vec<T>,
    keys: PhantomData<K>,
}

impl<K, T> Default for Lists<K, T> {
    fn default() -> Self {
        Lists {
            starts: vec![0],
            values: Vec::new(),
            keys: PhantomData,
        }
    }
}

impl<K: Id, T> Lists<K, T> {
    /// The number of lists.
    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    /// Adds a list, and returns its key.
    pub fn push(&mut self, list: impl IntoIterator<Item = T>) -> K {
        let key = K::new(self.len());
        self.values.extend(list);
        self.starts.push(u32::new(self.values.len()));
        key
    }

    /// The list of `key`, which is empty for a key beyond the last.
    #[inline]
    pub fn get(&self, key: K) -> &[T] {
        match self.starts.get(key.index()..key.index() + 2) {
            Some(&[start, end]) => &self.values[start.index()..end.index()],
            _ => &[],
        }
    }

    pub fn keys(&self) -> Ids<K> {
        Ids::all(self.len())
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = &[T]> {
        self.keys().iter().map(|key| self.get(key))
    }
}

impl<K: Id, T: Copy> Lists<K, T> {
    /// Groups values by key, keeping their order. This is a counting sort.
    pub fn group(keys: usize, pairs: impl Iterator<Item = (K, T)> + Clone) -> Self {
        // Counts go two places up, so that the sums leave each list's start one place up.
        let mut starts = vec![0u32; keys + 2];
        for (key, _) in pairs.clone() {
            starts[key.index() + 2] += 1;
        }
        for position in 2..starts.len() {
            starts[position] += starts[position - 1];
        }

        let mut values = match pairs.clone().next() {
            Some((_, filler)) => vec![filler; starts[keys + 1].index()],
            None => Vec::new(),
        };

        // Filling a list moves its start to its end, which is where the next list starts.
        for (key, value) in pairs {
            let next_free = &mut starts[key.index() + 1];
            values[next_free.index()] = value;
            *next_free += 1;
        }
        starts.pop();

        Lists {
            starts,
            values,
            keys: PhantomData,
        }
    }
}

id_type! {
    /// A strongly connected component. It comes after those that it has arcs to.
    pub struct ComponentId;
}

/// The strongly connected components of a graph over the nodes `N`.
pub struct Components<N> {
    pub members: Lists<ComponentId, N>,
    of_node: Vec<ComponentId>,
}

impl<N> Default for Components<N> {
    fn default() -> Self {
        Components {
            members: Lists::default(),
            of_node: Vec::new(),
        }
    }
}

impl<N: Id> Components<N> {
    pub fn new(nodes: usize, arcs: impl IntoIterator<Item = (N, N)>) -> Components<N> {
        let mut graph = DiGraph::<(), ()>::with_capacity(nodes, 0);
        for _ in 0..nodes {
            graph.add_node(());
        }
        for (from, to) in arcs {
            graph.add_edge(NodeIndex::new(from.index()), NodeIndex::new(to.index()), ());
        }

        let mut members = Lists::default();
        let mut of_node = vec![ComponentId::new(0); nodes];
        // petgraph's Tarjan recurses, and chains here are millions long.
        for found in petgraph::algo::kosaraju_scc(&graph) {
            let component = members.push(found.iter().map(|node| N::new(node.index())));
            for node in found {
                of_node[node.index()] = component;
            }
        }
        Components { members, of_node }
    }

    #[inline]
    pub fn of(&self, node: N) -> ComponentId {
        self.of_node[node.index()]
    }

    /// Whether the two are in one component. A node that the graph lacks is in none.
    #[inline]
    pub fn together(&self, one: N, other: N) -> bool {
        let component = self.of_node.get(one.index());
        component.is_some() && component == self.of_node.get(other.index())
    }
}
