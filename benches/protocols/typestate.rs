//! The same calls on a handle that carries a typestate, and on one that does not.

use std::hint::black_box;

use fa_benches::suite::{Amount, Suite, digest, timed};

use crate::{Event, tcp};

const CONNECTIONS: usize = 20_000;

struct Socket<State> {
    state: State,
    /// A digest of what has been sent.
    wire: u64,
}

const _: () = assert!(size_of::<Socket<tcp::Established>>() == size_of::<Socket<()>>());

impl<State> Socket<State> {
    fn send<Next>(self, event: Event, edge: impl FnOnce(State) -> Next) -> Socket<Next> {
        Socket { state: edge(self.state), wire: digest(self.wire, event as usize) }
    }
}

fn checked(wire: u64, &packets: &u8) -> u64 {
    let mut socket = Socket { state: tcp::start(), wire }
        .send(Event::Connect, tcp::Closed::connect)
        .send(Event::SynAck, tcp::SynSent::syn_ack);
    for _ in 0..packets {
        socket = socket.send(Event::Data, tcp::Established::data);
    }
    let socket = socket
        .send(Event::Fin, tcp::Established::fin)
        .send(Event::Close, tcp::CloseWait::close)
        .send(Event::Ack, tcp::LastAck::ack);
    socket.state.finish();
    socket.wire
}

fn unchecked(wire: u64, &packets: &u8) -> u64 {
    let mut socket =
        Socket { state: (), wire }.send(Event::Connect, drop).send(Event::SynAck, drop);
    for _ in 0..packets {
        socket = socket.send(Event::Data, drop);
    }
    socket.send(Event::Fin, drop).send(Event::Close, drop).send(Event::Ack, drop).wire
}

pub fn run(suite: &mut Suite) {
    let rng = &mut fastrand::Rng::with_seed(1);
    let packets: Vec<u8> = (0..CONNECTIONS).map(|_| rng.u8(..8)).collect();
    let contenders = vec![
        ("typestate", timed(|| black_box(&packets).iter().fold(0, checked))),
        ("no checks", timed(|| black_box(&packets).iter().fold(0, unchecked))),
    ];
    suite.compare("Each connection", "5 to 12 calls", Amount::Inputs(CONNECTIONS), contenders);
}
