//! A monitor of TCP's states against a `match` that is written by hand, and a typestate against
//! no checks at all. `common/lib.rs` has the options.

mod by_hand;
mod typestate;

use std::hint::black_box;

use fa::Run;
use fa_benches::suite::{Amount, Suite, digest, timed};

const EVENTS: usize = 100_000;

#[derive(Clone, Copy)]
enum Event {
    Listen,
    Connect,
    Syn,
    SynAck,
    Ack,
    Data,
    Close,
    Fin,
    Timeout,
    Reset,
}

fa::dfa! {
    alphabet Event { Listen, Connect, Syn, SynAck, Ack, Data, Close, Fin, Timeout, Reset };

    #[states(Phase)]
    #[typestate(tcp)]
    struct Tcp = nfa {
        start closed;
        accept closed;
        closed -> listening: Listen;
        closed -> syn_sent: Connect;
        listening, syn_sent -> syn_received: Syn;
        listening, syn_sent -> closed: Close;
        syn_sent -> established: SynAck;
        syn_received -> established: Ack;
        established -> established: Data | Ack;
        syn_received, established -> fin_wait_1: Close;
        established -> close_wait: Fin;
        fin_wait_1 -> fin_wait_2: Ack;
        fin_wait_1 -> closing: Fin;
        fin_wait_2 -> time_wait: Fin;
        closing -> time_wait: Ack;
        close_wait -> last_ack: Close;
        last_ack -> closed: Ack;
        time_wait -> closed: Timeout;
        _ -> closed: Reset;
    };
}

/// A random walk, with about so many events in a hundred that are out of order. Resets are rare.
fn walk(wrong_percent: usize) -> Vec<Event> {
    use Event::*;
    let rng = &mut fastrand::Rng::with_seed(1);
    let mut phase = Phase::Closed;
    let next = |_| {
        let is_wrong = rng.usize(..100) < wrong_percent;
        loop {
            let usual = [Listen, Connect, Syn, SynAck, Ack, Data, Close, Fin, Timeout];
            let event = if rng.usize(..200) == 0 { Reset } else { usual[rng.usize(..usual.len())] };
            let target = by_hand::step(phase, event);
            if target.is_none() == is_wrong {
                phase = target.unwrap_or(phase);
                return event;
            }
        }
    };
    (0..EVENTS).map(next).collect()
}

/// One ordinary connection over and over, which the processor learns to predict.
fn routine() -> Vec<Event> {
    use Event::*;
    let connection = [Connect, SynAck, Data, Ack, Data, Ack, Close, Ack, Fin, Timeout];
    connection.into_iter().cycle().take(EVENTS).collect()
}

fn code(phase: Option<Phase>) -> usize {
    phase.map_or(usize::MAX, |phase| phase as usize)
}

/// Each side tells its state after each event.
fn step(suite: &mut Suite, name: &'static str, events: &[Event]) {
    let ours = timed(|| {
        let mut run = Tcp.start();
        black_box(events).iter().fold(0, |so_far, event| {
            run.step(event);
            digest(so_far, code(run.state()))
        })
    });
    let theirs = timed(|| {
        let mut phase = Some(Phase::Closed);
        black_box(events).iter().fold(0, |so_far, &event| {
            phase = phase.and_then(|phase| by_hand::step(phase, event));
            digest(so_far, code(phase))
        })
    });
    let contenders = vec![("fa", ours), ("by hand", theirs)];
    suite.compare("Each event", name, Amount::Inputs(EVENTS), contenders);
}

/// Each side tells which events it refuses, and its state at the end.
fn try_step(suite: &mut Suite, name: &'static str, events: &[Event]) {
    let ours = timed(|| {
        let mut run: Run<Tcp> = Tcp.start();
        let refuses = |event| usize::from(run.try_step(event).is_err());
        let refusals = black_box(events).iter().map(refuses).fold(0, digest);
        digest(refusals, code(run.state()))
    });
    let theirs = timed(|| {
        let mut phase = Phase::Closed;
        let refuses =
            |&event| usize::from(by_hand::step(phase, event).map(|to| phase = to).is_none());
        let refusals = black_box(events).iter().map(refuses).fold(0, digest);
        digest(refusals, code(Some(phase)))
    });
    let contenders = vec![("fa", ours), ("by hand", theirs)];
    suite.compare("Each event", name, Amount::Inputs(EVENTS), contenders);
}

fn main() {
    let [random, routine, unruly] = [walk(0), routine(), walk(25)];
    fa_benches::measure(|suite, _| {
        step(suite, "`step` and `state`, random walk", &random);
        step(suite, "`step` and `state`, one routine", &routine);
        try_step(suite, "`try_step`, random walk", &random);
        try_step(suite, "`try_step`, one routine", &routine);
        try_step(suite, "`try_step`, a quarter refused", &unruly);
        typestate::run(suite);
    });
}
