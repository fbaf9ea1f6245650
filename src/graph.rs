//! Adjacency lists in two flat arrays, and strongly connected components.

use petgraph::graph::DiGraph;

/// A list of values for each of the numbers `0..len`.
#[derive(Clone, Debug)]
pub struct Lists<T> {
    starts: Vec<u32>,
    values: Vec<T>,
}

impl<T> Default for Lists<T> {
    fn default() -> Self {
        Lists {
            starts: vec![0],
            values: Vec::new(),
        }
    }
}

impl<T> Lists<T> {
    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn push(&mut self, list: impl IntoIterator<Item = T>) {
        self.values.extend(list);
        self.starts.push(self.values.len() as u32);
    }

    /// The list of `key`, which is empty for a key beyond the last.
    #[inline]
    pub fn get(&self, key: u32) -> &[T] {
        match self.starts.get(key as usize..key as usize + 2) {
            Some(&[start, end]) => &self.values[start as usize..end as usize],
            _ => &[],
        }
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = &[T]> {
        (0..self.len() as u32).map(|key| self.get(key))
    }
}

impl<T: Copy> Lists<T> {
    /// Groups values by key, keeping their order.
    pub fn group(keys: usize, pairs: impl Iterator<Item = (u32, T)> + Clone) -> Self {
        let mut starts = vec![0u32; keys + 2];
        for (key, _) in pairs.clone() {
            starts[key as usize + 2] += 1;
        }
        for key in 2..starts.len() {
            starts[key] += starts[key - 1];
        }
        let total = starts[keys + 1] as usize;
        let mut values = pairs
            .clone()
            .next()
            .map_or(Vec::new(), |(_, filler)| vec![filler; total]);
        for (key, value) in pairs {
            let next = &mut starts[key as usize + 1];
            values[*next as usize] = value;
            *next += 1;
        }
        starts.pop();
        Lists { starts, values }
    }
}

/// The strongly connected components of a graph, each after those that it has arcs to.
#[derive(Default)]
pub struct Components {
    pub members: Lists<u32>,
    /// The component of each node.
    pub of: Vec<u32>,
}

impl Components {
    pub fn new(nodes: usize, arcs: impl IntoIterator<Item = (u32, u32)>) -> Components {
        let mut graph = DiGraph::<(), ()>::with_capacity(nodes, 0);
        for _ in 0..nodes {
            graph.add_node(());
        }
        graph.extend_with_edges(arcs);
        let mut components = Components {
            members: Lists::default(),
            of: vec![0; nodes],
        };
        // petgraph's Tarjan recurses, and chains here are millions long.
        for (number, members) in petgraph::algo::kosaraju_scc(&graph).into_iter().enumerate() {
            for member in &members {
                components.of[member.index()] = number as u32;
            }
            components
                .members
                .push(members.into_iter().map(|member| member.index() as u32));
        }
        components
    }

    pub fn together(&self, one: u32, other: u32) -> bool {
        self.of[one as usize] == self.of[other as usize]
    }
}
