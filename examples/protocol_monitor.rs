//! One automaton for a session, used three ways: the compiler proves it safe, a server watches its
//! peers with it, and a client's calls can only come in its order.

use fa::Run;

#[derive(Debug)]
#[expect(dead_code, reason = "the payloads are only printed")]
enum Event {
    Connect { port: u16 },
    Login(&'static str),
    Granted,
    Denied,
    Send(usize),
    Close,
    Reset,
}

fa::dfa! {
    alphabet Event { Connect, Login, Granted, Denied, Send, Close, Reset };

    #[states(Phase)]
    #[typestate(session)]
    struct Session = nfa {
        start closed;
        accept closed;
        closed -> open: Connect;
        open -> checking: Login;
        checking -> open: Denied;
        checking -> trusted: Granted;
        trusted -> trusted: Send;
        open, trusted -> closed: Close;
        _ -> closed: Reset;
    };

    // What can be seen while a session is under way.
    let history = prefixes(Session);
    assert disjoint(history, contains(Connect (any - Granted)* Send)), "nothing is sent without a grant";
    assert disjoint(history, contains((any - Login) Granted)), "a grant answers a login";
    assert history Reset <= Session, "a reset always ends a session well";
}

/// A client. Its state takes no space, and each method has to take an edge to get the next one.
struct Client<State> {
    state: State,
    wire: Vec<Event>,
}

impl Client<session::Closed> {
    fn new() -> Self {
        Client { state: session::start(), wire: Vec::new() }
    }

    fn connect(mut self, port: u16) -> Client<session::Open> {
        self.wire.push(Event::Connect { port });
        Client { state: self.state.connect(), wire: self.wire }
    }

    fn finish(self) -> Vec<Event> {
        self.state.finish();
        self.wire
    }
}

impl Client<session::Open> {
    /// Gives the client back if it is denied, so that it can try again.
    fn login(mut self, user: &'static str) -> Result<Client<session::Trusted>, Self> {
        self.wire.push(Event::Login(user));
        let checking = self.state.login();
        if user == "root" {
            self.wire.push(Event::Denied);
            return Err(Client { state: checking.denied(), wire: self.wire });
        }
        self.wire.push(Event::Granted);
        Ok(Client { state: checking.granted(), wire: self.wire })
    }
}

impl Client<session::Trusted> {
    fn send(mut self, text: &str) -> Self {
        self.wire.push(Event::Send(text.len()));
        Client { state: self.state.send(), wire: self.wire }
    }

    fn close(mut self) -> Client<session::Closed> {
        self.wire.push(Event::Close);
        Client { state: self.state.close(), wire: self.wire }
    }
}

/// A server cannot trust its peer's compiler. It refuses what is out of order, and goes on.
fn watch(monitor: &mut Run<Session>, events: &[Event]) {
    for event in events {
        match monitor.try_step(event) {
            Ok(()) => println!("  {event:?}: {monitor:?}"),
            Err(why) => println!("  refused: {why}"),
        }
    }
}

fn main() {
    println!("Our own client:");
    let client = Client::new().connect(21);
    // `client.send("hello")` would not compile here.
    let Ok(client) = client.login("root").or_else(|client| client.login("guest")) else { return };
    watch(&mut Session.start(), &client.send("hello").close().finish());

    println!("A stranger, whose session was saved while it was open:");
    let mut monitor = Run::from(Phase::Open);
    watch(&mut monitor, &[Event::Send(99), Event::Login("root"), Event::Close, Event::Reset]);
    assert_eq!(monitor.state(), Some(Phase::Closed));
}
