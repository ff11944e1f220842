//! Memory that ends at a page which cannot be read, so that reading past an input faults.

use memmap2::MmapMut;
use region::{Allocation, Protection};

const SIZE: usize = 1 << 18;

pub struct Guarded {
    memory: MmapMut,
    _guards: Vec<Allocation>,
}

impl Guarded {
    /// Maps memory and guards in turn, until the system has put one right after the other.
    pub fn new() -> Self {
        let mut guards = Vec::new();
        let mut maps = Vec::new();
        for _ in 0..100 {
            guards.push(region::alloc(SIZE, Protection::NONE).unwrap());
            maps.push(MmapMut::map_anon(SIZE).unwrap());
            let is_guarded =
                |map: &MmapMut| guards.iter().any(|guard| guard.as_ptr() == map.as_ptr_range().end);
            if let Some(index) = maps.iter().position(is_guarded) {
                return Guarded { memory: maps.swap_remove(index), _guards: guards };
            }
        }
        panic!("the system never maps two regions side by side");
    }

    /// A copy of `input` that ends `gap` bytes before the guard.
    pub fn place(&mut self, input: &[u8], gap: usize) -> &[u8] {
        let copy = &mut self.memory[SIZE - gap - input.len()..SIZE - gap];
        copy.copy_from_slice(input);
        copy
    }
}
