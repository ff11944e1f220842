//! Places a diagram in columns from left to right, after Sugiyama.
//!
//! States go in the even columns, such that no arrow stays in one. An arrow takes a slot in each
//! column that it crosses, and one of those holds its label. Since slots never overlap, no arrow
//! runs through a state or a label.
//!
//! The `layout-rs` crate would do this too, but it pinches loops, lets arrows cross labels, and
//! draws in fixed colours.

use super::Diagram;
use crate::intern::mix;

pub(super) const LINE_HEIGHT: f64 = 16.0;
/// How far a loop rises above its state.
pub(super) const LOOP_HEIGHT: f64 = 24.0;
/// The length of the arrow into a start state.
pub(super) const START_LENGTH: f64 = 26.0;
const CHAR_WIDTH: f64 = 7.9;
const COLUMN_GAP: f64 = 16.0;
const ROW_GAP: f64 = 10.0;
const MARGIN: f64 = 6.0;
/// The sweeps from each start.
const SWEEPS: usize = 6;

/// A state, a label, or a place where an arrow passes.
#[derive(Clone, Default)]
pub(super) struct Slot {
    pub x: f64,
    pub y: f64,
    /// Half the width of the state or label.
    pub reach: f64,
    /// Half the width of the column.
    pub lane: f64,
    column: usize,
    width: f64,
    above: f64,
    below: f64,
    neighbours: Vec<usize>,
}

pub(super) struct Layout {
    pub width: f64,
    pub height: f64,
    /// First one for each node.
    pub slots: Vec<Slot>,
    /// For each arrow, the slots between its ends in its own direction, and that of its label.
    /// A loop has none.
    pub routes: Vec<Option<(Vec<usize>, usize)>>,
}

/// Half the height of a state. A long name makes it wider, and no higher.
pub(super) const RADIUS: f64 = 19.0;

fn text_width(text: &str) -> f64 {
    // From the CJK blocks on, most characters take two cells.
    text.chars().map(|c| if c >= '\u{2E80}' { 2.0 } else { 1.0 }).sum::<f64>() * CHAR_WIDTH
}

impl Layout {
    pub(super) fn new(diagram: &Diagram) -> Self {
        let mut layout =
            Layout { width: 0.0, height: 0.0, slots: node_slots(diagram), routes: Vec::new() };
        for arrow in &diagram.arrows {
            let route =
                (arrow.from != arrow.to).then(|| layout.route(arrow.from, arrow.to, &arrow.label));
            layout.routes.push(route);
        }
        let mut columns =
            vec![Vec::new(); layout.slots.iter().map(|slot| slot.column + 1).max().unwrap_or(0)];
        for (index, slot) in layout.slots.iter().enumerate() {
            columns[slot.column].push(index);
        }
        let columns = layout.untangle(columns);
        layout.place(&columns);
        layout
    }

    fn route(&mut self, from: usize, to: usize, label: &str) -> (Vec<usize>, usize) {
        let left = from.min(to);
        let right = from.max(to);
        let first = self.slots[left].column + 1;
        let last = self.slots[right].column - 1;
        let labelled = first + (last - first) / 4 * 2;
        let mut chain = vec![left];
        for column in first..=last {
            let width = if column == labelled { text_width(label) } else { 0.0 };
            let above = if column == labelled { LINE_HEIGHT } else { 0.0 };
            chain.push(self.slots.len());
            self.slots.push(Slot { column, width, reach: width / 2.0, above, ..Slot::default() });
        }
        chain.push(right);
        for pair in chain.windows(2) {
            self.slots[pair[0]].neighbours.push(pair[1]);
            self.slots[pair[1]].neighbours.push(pair[0]);
        }
        let label_slot = chain[1 + labelled - first];
        let mut between = chain[1..chain.len() - 1].to_vec();
        if from > to {
            between.reverse();
        }
        (between, label_slot)
    }

    /// Orders each column by the mean place of its neighbours, sweeping back and forth, and keeps
    /// the order with the fewest crossings.
    fn untangle(&self, mut columns: Vec<Vec<usize>>) -> Vec<Vec<usize>> {
        let mut place = vec![0; self.slots.len()];
        let renumber = |column: &[usize], place: &mut [usize]| {
            column.iter().zip(0..).for_each(|(&slot, at)| place[slot] = at)
        };
        columns.iter().for_each(|column| renumber(column, &mut place));
        let mut best = columns.clone();
        let mut fewest = usize::MAX;
        for sweep in 0..SWEEPS * (1500 / (self.slots.len() + 1)).clamp(1, 30) {
            // An arrow that should pass above a state and not below has to move in several
            // columns at once, which only a new start brings about.
            if sweep % SWEEPS == 0 && sweep > 0 {
                for column in &mut columns {
                    column.sort_by_key(|&slot| mix(slot + (sweep << 16)));
                    renumber(column, &mut place);
                }
            }
            for step in 1..columns.len() {
                let index = if sweep % 2 == 0 { step } else { columns.len() - 1 - step };
                let fixed = if sweep % 2 == 0 { index - 1 } else { index + 1 };
                let key = |&slot: &usize| {
                    let near = self.slots[slot]
                        .neighbours
                        .iter()
                        .filter(|&&other| self.slots[other].column == fixed);
                    let (sum, count) =
                        near.fold((0, 0), |(sum, count), &other| (sum + place[other], count + 1));
                    (1000 * sum).checked_div(count).unwrap_or(1000 * place[slot])
                };
                columns[index].sort_by_key(key);
                renumber(&columns[index], &mut place);
            }
            let crossings = columns.iter().map(|column| self.crossings(column, &place)).sum();
            if crossings < fewest {
                fewest = crossings;
                best = columns.clone();
            }
        }
        best
    }

    /// The crossings between a column and the next.
    fn crossings(&self, column: &[usize], place: &[usize]) -> usize {
        let mut ends: Vec<usize> = Vec::new();
        let mut count = 0;
        for slot in column.iter().map(|&slot| &self.slots[slot]) {
            let onward =
                slot.neighbours.iter().filter(|&&other| self.slots[other].column > slot.column);
            let new: Vec<usize> = onward.map(|&other| place[other]).collect();
            count += new
                .iter()
                .map(|end| ends.iter().filter(|&earlier| earlier > end).count())
                .sum::<usize>();
            ends.extend(new);
        }
        count
    }

    fn place(&mut self, columns: &[Vec<usize>]) {
        let mut x = MARGIN;
        // Arrows between tall columns are steep, and need more room.
        let crowd = |index: usize| columns.get(index).map_or(0, |column| column.len().min(14) - 1);
        for (index, column) in columns.iter().enumerate() {
            let width = column.iter().map(|&slot| self.slots[slot].width).fold(8.0, f64::max);
            for &slot in column {
                self.slots[slot].x = x + width / 2.0;
                self.slots[slot].lane = width / 2.0;
            }
            x += width + COLUMN_GAP + 3.0 * crowd(index).max(crowd(index + 1)) as f64;
        }
        self.width = x - COLUMN_GAP + MARGIN;
        for _ in 0..40 {
            columns.iter().chain(columns.iter().rev()).for_each(|column| self.settle(column));
        }
        let top = self.slots.iter().map(|slot| slot.y - slot.above).fold(f64::INFINITY, f64::min);
        self.slots.iter_mut().for_each(|slot| slot.y += MARGIN - top);
        self.height =
            self.slots.iter().map(|slot| slot.y + slot.below).fold(0.0, f64::max) + MARGIN;
    }

    /// Moves the slots of a column as near to their neighbours as they can be without touching.
    /// Slots that push against each other move as one group, by the mean of their wishes.
    fn settle(&mut self, column: &[usize]) {
        let mut offsets = Vec::new();
        let mut groups: Vec<(f64, usize)> = Vec::new();
        let mut bottom = 0.0;
        for slot in column.iter().map(|&slot| &self.slots[slot]) {
            let offset = bottom + slot.above;
            bottom = offset + slot.below + ROW_GAP;
            offsets.push(offset);
            let wish = slot.neighbours.iter().map(|&other| self.slots[other].y).sum::<f64>()
                / slot.neighbours.len().max(1) as f64;
            let mut group = (wish - offset, 1);
            while let Some(&(sum, count)) =
                groups.last().filter(|last| last.0 / last.1 as f64 > group.0 / group.1 as f64)
            {
                groups.pop();
                group = (group.0 + sum, group.1 + count);
            }
            groups.push(group);
        }
        let shifts =
            groups.iter().flat_map(|&(sum, count)| std::iter::repeat_n(sum / count as f64, count));
        for ((&slot, offset), shift) in column.iter().zip(offsets).zip(shifts) {
            self.slots[slot].y = offset + shift;
        }
    }
}

/// Each state goes to the right of all earlier ones that it shares an arrow with.
fn node_slots(diagram: &Diagram) -> Vec<Slot> {
    let mut slots: Vec<Slot> = Vec::new();
    for (index, node) in diagram.nodes.iter().enumerate() {
        let ends =
            diagram.arrows.iter().map(|arrow| (arrow.from.min(arrow.to), arrow.from.max(arrow.to)));
        let column = ends
            .filter(|&(left, right)| left < index && right == index)
            .map(|(left, _)| slots[left].column + 2)
            .max();
        let looped = diagram.arrows.iter().find(|arrow| (arrow.from, arrow.to) == (index, index));
        let reach = RADIUS.max(text_width(&node.name) / 2.0 + 10.0);
        let width = 2.0 * (reach + if node.is_start { START_LENGTH } else { 0.0 });
        slots.push(Slot {
            column: column.unwrap_or(0),
            reach,
            width: looped.map_or(0.0, |arrow| text_width(&arrow.label)).max(width),
            above: RADIUS + looped.map_or(0.0, |_| LOOP_HEIGHT + LINE_HEIGHT),
            below: RADIUS,
            ..Slot::default()
        });
    }
    slots
}
