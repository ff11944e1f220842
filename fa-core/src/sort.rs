//! One sort for all keys.
//!
//! Every user compiles this crate, and each use of a standard sort or of a `BTreeMap` with a new
//! type adds thousands of lines for the compiler to generate.

/// Sorts by a number, and keeps the order of items with equal ones.
pub fn sort_by_key<T>(items: &mut [T], key: impl Fn(&T) -> usize) {
    let mut keys = Vec::with_capacity(items.len());
    for item in items.iter() {
        keys.push((key(item), keys.len()));
    }
    let mut places = places(keys);
    for index in 0..items.len() {
        while places[index] != index {
            let place = places[index];
            items.swap(index, place);
            places.swap(index, place);
        }
    }
}

/// Where each index goes.
fn places(mut keys: Vec<(usize, usize)>) -> Vec<usize> {
    keys.sort_unstable();
    let mut places = vec![0; keys.len()];
    for (place, key) in keys.iter().enumerate() {
        places[key.1] = place;
    }
    places
}
