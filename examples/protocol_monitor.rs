//! Watches the events of a connection, against a protocol whose safety the compiler has proved.

use fa::{Run, Status};

#[derive(Debug)]
#[expect(dead_code, reason = "the payloads are only printed")]
enum Event {
    Connect { port: u16 },
    Login(&'static str),
    Denied,
    Send(usize),
    Close,
}

fa::dfa! {
    alphabet Event { Connect, Login, Denied, Send, Close };

    struct Protocol = nfa {
        start closed;
        accept closed;
        closed -> open: Connect;
        open -> open: Login Denied;
        open -> trusted: Login;
        trusted -> trusted: Send;
        open, trusted -> closed: Close;
    };

    // What can be seen while a connection is under way.
    let history = prefixes(Protocol);
    assert disjoint(history, contains(Connect (any - Login)* Send)), "nothing is sent before a login";
    assert disjoint(history, contains(Denied Send)), "a denied login allows nothing";
    assert disjoint(history, contains(Close (any - Connect))), "a closed connection is silent";
}

/// Part of a server's state for each peer.
#[derive(Default)]
struct Peer {
    monitor: Run<Protocol>,
}

fn main() {
    use Event::{Close, Connect, Denied, Login, Send};
    let events = [
        Connect { port: 21 },
        Login("guest"),
        Send(12),
        Close,
        Connect { port: 21 },
        Login("root"),
        Denied,
        Send(99),
    ];
    let mut peer = Peer::default();
    for event in &events {
        peer.monitor.step(event);
        println!("{:?} after {event:?}", peer.monitor.status());
    }
    assert_eq!(peer.monitor.status(), Status::Dead);
    println!("{}", Protocol.validate(&events).unwrap_err());
}
